using System.Runtime.Intrinsics;
using CamPlace.Optimization.Paper;
using CamPlace.Optimization.Studies;
using CamPlace.Optimization.Surrogates;
using MathNet.Numerics.LinearAlgebra;

namespace CamPlace.Tests.Solving;

public class SurrogateTests
{
    private static readonly Domain Three = new([.. Enumerable.Repeat(new LampSpace(1), 3)]);
    private static readonly int[][] Orders =
    [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];

    private readonly Random random = new(1);

    [Fact]
    public void One_row_a_sample_gives_the_interpolant_of_the_papers_row_for_every_permutation()
    {
        (double[] Point, double Score)[] samples =
        [
            .. Enumerable.Range(0, 12).Select(_ => (Three.Uniform(random), random.NextDouble())),
        ];
        Surrogate.Section surrogate = Fit(Symmetry.Of(Three), samples).Within(Subspace.Whole(Three, samples[0].Point));

        // Equations 6 and 7, written out and solved by LU.
        double[][] rows = [.. samples.SelectMany(sample => Orders.Select(order => Embed(Permute(sample.Point, order))))];
        double[] Row(double[] x) => [.. rows.Select(row => Spline(row.Zip(x, (a, b) => (a - b) * (a - b)).Sum())), 1, .. x];
        double[][] top = [.. rows.Select(Row)];
        Matrix<double> system = CreateMatrix.Dense(top[0].Length, top[0].Length, (i, j) => i < rows.Length ? top[i][j]
            : j < rows.Length ? top[j][i]
            : 0);
        Vector<double> weights = system.Solve(
            CreateVector.Dense(top[0].Length, i => i < rows.Length ? samples[i / Orders.Length].Score : 0)
        );

        for (int i = 0; i < 20; i++)
        {
            double[] x = Three.Uniform(random);
            Assert.Equal(weights * CreateVector.Dense(Row(Embed(x))), surrogate.At(x), 1e-8);
        }

        static double Spline(double squared) => squared == 0 ? 0 : squared * Math.Log(Math.Sqrt(squared));
        static double[] Embed(double[] x) =>
            [.. x.Chunk(2).SelectMany(block => new[] { Math.Cos(block[0]) / 2, Math.Sin(block[0]) / 2, block[1] / 2 })];
    }

    [Fact]
    public void Duplicate_permuted_and_collinear_samples_are_all_interpolated()
    {
        double[] start = Three.Uniform(random);
        (double[] Point, double Score)[] line =
        [
            .. Enumerable.Range(0, 6).Select(i => ((double[])[start[0], i * 0.7, .. start[2..]], Math.Sin(i))),
        ];
        (double[] Point, double Score)[] samples =
        [
            .. line,
            line[2],
            (Permute(line[3].Point, Orders[4]), line[3].Score),
            .. Enumerable.Range(0, 9).Select(i => (Three.Uniform(random), i / 9.0)),
        ];

        foreach (int count in new[] { 1, 2, 8, samples.Length })
        {
            Surrogate.Section surrogate = Fit(Symmetry.Of(Three), samples[..count]).Within(Subspace.Whole(Three, start));
            Assert.All(samples[..count], sample => Assert.Equal(sample.Score, surrogate.At(sample.Point), 1e-7));
        }
    }

    [Fact]
    public void Within_a_block_the_value_is_the_same_and_the_gradient_is_the_difference_quotient()
    {
        Surrogate surrogate = Fit(
            Symmetry.Of(Three),
            [.. Enumerable.Range(0, 15).Select(_ => (Three.Uniform(random), random.NextDouble()))]
        );
        double[] x = Three.Uniform(random);
        double[] gradient = new double[6];
        Surrogate.Section whole = surrogate.Within(Subspace.Whole(Three, x));
        Assert.Equal(whole.At(x), surrogate.Within(Subspace.OfBlock(Three, x, 1)).At(x, gradient), 1e-9);
        foreach (int i in new[] { 2, 3 })
            Assert.Equal(
                (whole.At([.. x[..i], x[i] + 1e-5, .. x[(i + 1)..]]) - whole.At([.. x[..i], x[i] - 1e-5, .. x[(i + 1)..]]))
                    / 2e-5,
                gradient[i],
                1e-5
            );
    }

    [Fact]
    public void The_fast_logarithm_agrees_with_the_librarys()
    {
        double[] edges = [1e-300, Math.Sqrt(0.5), Math.BitDecrement(Math.Sqrt(0.5)), 1, Math.Sqrt(2), 2, 1e300];
        foreach (double x in edges.Concat(Enumerable.Range(0, 2000).Select(_ => Math.Exp(20 * random.NextDouble() - 10))))
            Assert.Equal(Math.Log(x), Logarithm.OfPositive(Vector256.Create(x))[3], 2e-15 * Math.Abs(Math.Log(x)));
    }

    [Fact]
    public void The_distance_up_to_symmetry_is_the_least_over_all_permutations()
    {
        for (int i = 0; i < 200; i++)
        {
            double[] a = Three.Uniform(random);
            double[] b = Three.Uniform(random);
            Assert.Equal(Distance(a, b), Math.Sqrt(Symmetry.Of(Three).SquaredDistance(a, b)), 1e-12);

            double[] rest = Symmetry.Of(Three).CostsOfRest(a, i % 3, b);
            a[2 * (i % 3)] += 1;
            Assert.Equal(Distance(a, b), Math.Sqrt(Symmetry.Of(Three).SquaredDistanceGivenRest(a, i % 3, b, rest)), 1e-12);
        }
    }

    [Fact]
    public void Assignment_finds_the_cheapest_of_all_permutations()
    {
        int[][] permutations = Symmetry.Of(new([.. Enumerable.Repeat(new LampSpace(1), 6)])).Permutations();
        Assert.Equal(720, permutations.Select(order => string.Concat(order)).Distinct().Count());
        for (int i = 0; i < 50; i++)
        {
            double[] costs = [.. Enumerable.Range(0, 36).Select(_ => (double)random.Next(10))];
            Assert.Equal(
                permutations.Min(order => order.Select((column, row) => costs[row * 6 + column]).Sum()),
                Assignment.Solve(costs, new int[6])
            );
        }
    }

    [Fact]
    public void Only_blocks_of_one_space_are_permuted() =>
        Assert.Equal(
            [
                [0, 1, 2],
                [2, 1, 0],
            ],
            Symmetry.Of(new(Lamps.Mixed())).Permutations()
        );

    [Theory, InlineData(0.98), InlineData(0.6), InlineData(0.01)]
    public void The_search_keeps_beta_delta_from_every_permutation_of_every_sample(double beta)
    {
        var study = new Study(new Lamps([.. Three.Blocks]), new() { Budget = new(100) }, null, default);
        var search = new SurrogateSearch(study, useSymmetry: true);
        List<double[]> samples = [Domain.Vector(study.Start.Samples)];
        for (int i = 0; i < 24; i++)
        {
            double[] next = i % 2 == 0 ? search.WholeDomain(beta) : search.Block(study.Best, i % 3, beta);
            Assert.True(study.Phase.Delta > 0.3);
            Assert.All(samples, sample => Assert.True(Distance(next, sample) >= beta * study.Phase.Delta - 1e-9));
            samples.Add(next);
            search.Update(next);
        }
    }

    [Fact]
    public void The_largest_gap_from_one_sample_is_half_a_turn_round_and_the_whole_height()
    {
        var study = new Study(new Lamps(new LampSpace(1)), new() { Budget = new(1) }, null, default);
        Assert.InRange(new SurrogateSearch(study, useSymmetry: true).LargestGap() / double.Hypot(Math.PI, 4), 0.97, 1);
    }

    private static Surrogate Fit(Symmetry symmetry, (double[] Point, double Score)[] samples)
    {
        var surrogate = new Surrogate(new(symmetry), samples.Length);
        foreach ((double[] point, double score) in samples)
            surrogate.Add(point, score);
        return surrogate;
    }

    private static double[] Permute(double[] x, int[] order) => [.. order.SelectMany(block => x[(2 * block)..(2 * block + 2)])];

    private static double Distance(double[] a, double[] b) =>
        Orders.Min(order =>
            Math.Sqrt(
                Permute(b, order)
                    .Select((value, i) => Math.Pow(i % 2 == 0 ? Math.IEEERemainder(value - a[i], Math.Tau) : value - a[i], 2))
                    .Sum()
            )
        );
}
