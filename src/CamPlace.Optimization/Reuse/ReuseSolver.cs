using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// RBF-BCA that keeps the views, and not only the scores. As f = g(σ₁, …, σ_M), each view ever rendered is a free and
/// exact sample of every block's subspace. So the global step recombines views, and only the block step renders.
/// </summary>
internal sealed class ReuseSolver(Study study, Parts parts)
{
    // Shares of the budget: where the search settles on one constellation, or else leaves the draft and settles later.
    private const double KicksEnd = 0.85,
        KicksEndAfterDraft = 0.95;

    /// <summary>With fewer, a draft saves little time and its errors cost score.</summary>
    private const int LeastViewsPerBlockToDraft = 600;

    public StopReason Solve()
    {
        bool isAmple = study.AffordableViews / study.Domain.Blocks.Count >= LeastViewsPerBlockToDraft;
        Study? draft = isAmple && parts.HasFlag(Parts.Draft) ? study.Draft() : null;
        var expedition = new Expedition(study, parts, draft is null ? Effort.Thorough : Effort.Brisk);
        if (draft is null)
            expedition.SetOut();
        else
            expedition.Adopt(Scout(draft));
        expedition.Explore(until: draft is null ? KicksEnd : KicksEndAfterDraft);
        return expedition.Polish();
    }

    /// <summary>Looks for peaks in a draft. Each new best is scored in full, so that the run can end at any time.</summary>
    private Constellation[] Scout(Study draft)
    {
        Constellation confirmed = draft.Best;
        var scouts = new Expedition(draft, parts, Effort.Brisk) { Rested = Confirm };
        try
        {
            scouts.SetOut();
            scouts.Explore(until: KicksEnd);
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.Finished)
        {
            // The draft has nothing more to offer, but the problem may.
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.MaxSeconds)
        {
            study.Phase = new("confirm");
            study.EvaluateInOvertime(draft.Best.Points);
            throw;
        }
        return [draft.Best, .. scouts.Peaks];

        void Confirm()
        {
            study.Phase = new("confirm");
            if (!ReferenceEquals(draft.Best, confirmed))
                study.Evaluate([(confirmed = draft.Best).Points]);
            study.EndIfInterrupted();
        }
    }
}
