namespace CamPlace.Optimization.Reuse;

/// <summary>How an <see cref="IteratedLocalSearch"/> trades its own computing time against the number of views.</summary>
/// <param name="EarlyViewsPerBlock">Until each block has had this many views, a sweep renders only one for it.</param>
/// <param name="ViewsPerSweep">The views for each block in later sweeps. They share the cost of its partial fusion.</param>
/// <param name="LeastSweeps">The sweeps that an ascent gets before it can be abandoned as too slow.</param>
/// <param name="Rounds">The most passes over the blocks in a kick or a swap.</param>
/// <param name="SwapsAfterAbandoning">Whether swaps are tried even on an abandoned ascent.</param>
internal sealed record SearchSettings(
    int EarlyViewsPerBlock,
    int ViewsPerSweep,
    int LeastSweeps,
    int Rounds,
    bool SwapsAfterAbandoning
)
{
    /// <summary>Gets the most from each view.</summary>
    public static SearchSettings WithoutDraft { get; } =
        new(EarlyViewsPerBlock: 280, ViewsPerSweep: 3, LeastSweeps: 2, Rounds: 2, SwapsAfterAbandoning: true);

    /// <summary>Gets the most from each second, as a draft makes views cheap.</summary>
    public static SearchSettings WithDraft { get; } =
        new(EarlyViewsPerBlock: 0, ViewsPerSweep: 2, LeastSweeps: 4, Rounds: 1, SwapsAfterAbandoning: false);
}
