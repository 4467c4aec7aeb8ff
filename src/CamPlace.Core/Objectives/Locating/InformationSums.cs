using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CamPlace.Core.Objectives.Margins;
using CamPlace.Optimization;
using static CamPlace.Core.Objectives.Locating.InformationView;

namespace CamPlace.Core.Objectives.Locating;

/// <summary>Σ JᵀJ over some cameras for one block of points: for each facing, each group of four points and each term.</summary>
internal sealed class InformationSums(int facings)
{
    private const int Terms = Accuracy.TermCount;

    private readonly Vector256<double>[] sums = new Vector256<double>[facings * Groups * Terms];

    /// <summary>Replaces the sums by those of some views.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public InformationSums Of(IReadOnlyList<IView> views, int block)
    {
        Span<Vector128<float>> scratch = stackalloc Vector128<float>[PerBlock];
        Array.Clear(sums);
        for (int i = 0; i < views.Count; i++)
        {
            var view = (InformationView)views[i];
            if (!view.SeesAnyOf(block))
                continue;
            ReadOnlySpan<Vector128<float>> added = view.TermsOf(block, scratch);
            for (int facing = 0; facing < facings; facing++)
            {
                for (int group = 0; group < Groups; group++)
                {
                    ReadOnlySpan<Vector128<float>> terms = added.Slice(group * PerGroup, PerGroup);
                    Span<Vector256<double>> sum = sums.AsSpan((facing * Groups + group) * Terms, Terms);
                    Vector128<float> isSeen = IsSeen(terms, facing);
                    for (int term = 0; term < Terms; term++)
                        sum[term] += Widen(terms[term] & isSeen);
                }
            }
        }
        return this;
    }

    /// <summary>The sum of the measure over the block's points and facings, with the terms of one more camera.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double TotalWith(ReadOnlySpan<Vector128<float>> added, ErrorScale scale)
    {
        Vector128<float> prior = Vector128.Create(scale.Prior);
        Vector128<float> total = Vector128<float>.Zero;
        for (int facing = 0; facing < facings; facing++)
        {
            for (int group = 0; group < Groups; group++)
            {
                ReadOnlySpan<Vector128<float>> terms = added.Slice(group * PerGroup, PerGroup);
                ReadOnlySpan<Vector256<double>> sum = sums.AsSpan((facing * Groups + group) * Terms, Terms);
                Vector128<float> isSeen = IsSeen(terms, facing);
                total += Accuracy.Measure(
                    Narrow(sum[0] + Widen(terms[0] & isSeen)) + prior,
                    Narrow(sum[1] + Widen(terms[1] & isSeen)) + prior,
                    Narrow(sum[2] + Widen(terms[2] & isSeen)) + prior,
                    Narrow(sum[3] + Widen(terms[3] & isSeen)),
                    Narrow(sum[4] + Widen(terms[4] & isSeen)),
                    Narrow(sum[5] + Widen(terms[5] & isSeen)),
                    scale.Strictness
                );
            }
        }
        return (double)total[0] + total[1] + total[2] + total[3];
    }

    /// <summary>A point's error in metres for one pixel of noise; infinite if the cameras do not locate it.</summary>
    public double ErrorAt(int bit, int facing)
    {
        Span<Vector128<float>> sum = stackalloc Vector128<float>[Terms];
        for (int term = 0; term < Terms; term++)
            sum[term] = Narrow(sums[(facing * Groups + bit / Lanes) * Terms + term]);
        return Accuracy.ErrorOf(Accuracy.Measure(sum[0], sum[1], sum[2], sum[3], sum[4], sum[5], 1)[bit % Lanes]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> IsSeen(ReadOnlySpan<Vector128<float>> terms, int facing) =>
        Vector128.GreaterThan(terms[Terms].AsInt32() & Vector128.Create(1 << facing), Vector128<int>.Zero).AsSingle();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Widen(Vector128<float> values) => Vector256.WidenLower(values.ToVector256Unsafe());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<float> Narrow(Vector256<double> values) =>
        Avx.IsSupported ? Avx.ConvertToVector128Single(values) : Vector128.Narrow(values.GetLower(), values.GetUpper());
}

/// <summary>How an error turns into a score.</summary>
/// <param name="Strictness">The square of the error that <see cref="Accuracy"/> aims at, over the one that is wanted.</param>
/// <param name="Prior">The information that a point has along each axis without any camera.</param>
internal readonly record struct ErrorScale(float Strictness, float Prior = 0);
