namespace CamPlace.Optimization.Studies;

/// <summary>The paper's 𝒟: the spaces of all blocks, and the one vector of their variables.</summary>
internal sealed class Domain
{
    private readonly int[] starts;

    public Domain(IReadOnlyList<IBlockSpace> blocks)
    {
        Blocks = blocks;
        Variables = [.. blocks.SelectMany(space => space.Variables)];
        Groups = [.. Enumerable.Range(0, blocks.Count).GroupBy(block => blocks[block]).Select(group => group.ToArray())];
        starts = new int[blocks.Count + 1];
        for (int block = 0; block < blocks.Count; block++)
            starts[block + 1] = starts[block] + blocks[block].Variables.Count;
    }

    public IReadOnlyList<IBlockSpace> Blocks { get; }

    public Variable[] Variables { get; }

    /// <summary>The sets of interchangeable blocks.</summary>
    public int[][] Groups { get; }

    /// <summary>The blocks that have any variable.</summary>
    public int[] FreeBlocks => [.. Enumerable.Range(0, Blocks.Count).Where(block => Blocks[block].Variables.Count > 0)];

    public static double[] Vector(IEnumerable<Sample> samples) => [.. samples.SelectMany(sample => sample.Values)];

    /// <summary>Where a block's variables lie in the vector.</summary>
    public Range Slice(int block) => starts[block]..starts[block + 1];

    public BlockPoint[] Snap(double[] vector) =>
        [.. Blocks.Select((space, block) => new BlockPoint(space, space.Snap(vector.AsSpan(Slice(block)))))];

    /// <summary>A vector drawn uniformly from within the bounds.</summary>
    public double[] Uniform(Random random) => Array.ConvertAll(Variables, v => v.Min + v.Width * random.NextDouble());

    public BlockPoint[] Prior(Random random) => [.. Blocks.Select(space => new BlockPoint(space, space.SamplePrior(random)))];

    private BlockPoint[] Corners()
    {
        var points = new BlockPoint[Blocks.Count];
        foreach (int[] group in Groups)
        {
            IBlockSpace space = Blocks[group[0]];
            foreach ((int block, double[] values) in group.Zip(space.Corners(group.Length)))
                points[block] = new(space, values);
        }
        return points;
    }

    /// <summary>The first constellation to score.</summary>
    public BlockPoint[] Start(SolverOptions options, Random random)
    {
        BlockPoint[] points = options.Start switch
        {
            StartRule.Random => Snap(Uniform(random)),
            StartRule.Prior when options.StartAt.Count > 0 => Prior(random),
            _ => Corners(),
        };
        for (int block = 0; block < Math.Min(points.Length, options.StartAt.Count); block++)
            points[block] = new(Blocks[block], Blocks[block].Snap(options.StartAt[block]));
        return points;
    }
}
