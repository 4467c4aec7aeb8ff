namespace CamPlace.Optimization.Reuse;

/// <summary>How much arithmetic of its own an <see cref="Expedition"/> spends on each view.</summary>
/// <param name="FrugalViewsPerBlock">Until each block has had so many views, a sweep renders only one for it.</param>
/// <param name="ViewsPerSweep">What a sweep renders for each block after that. They share the cost of its opening.</param>
/// <param name="SweepsOfGrace">The sweeps that a climb gets before its pace is judged.</param>
/// <param name="Rounds">How often a kick or a swap goes round the blocks, at most.</param>
/// <param name="SwapsWithoutHope">Whether even a climb that was given up is offered swaps.</param>
internal sealed record Effort(int FrugalViewsPerBlock, int ViewsPerSweep, int SweepsOfGrace, int Rounds, bool SwapsWithoutHope)
{
    /// <summary>Gets the most from each view.</summary>
    public static Effort Thorough { get; } = new(280, 3, SweepsOfGrace: 2, Rounds: 2, SwapsWithoutHope: true);

    /// <summary>Gets the most from each second, where a draft makes views cheap and plenty.</summary>
    public static Effort Brisk { get; } = new(0, 2, SweepsOfGrace: 4, Rounds: 1, SwapsWithoutHope: false);
}
