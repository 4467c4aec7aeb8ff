using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// RBF-BCA that keeps the views, and not only the scores. As f = g(σ₁, …, σ_M), each view ever rendered is a free and
/// exact sample of every block's subspace. So the global step recombines views, and only the block step renders.
/// </summary>
internal sealed class ReuseSolver(Study study, SolverFeatures features)
{
    // The share of the budget at which kicks end and polishing begins. With a draft, the first is where the draft ends,
    // and kicks go on in the full problem until the second.
    private const double KicksEnd = 0.85;
    private const double KicksEndAfterDraft = 0.95;

    /// <summary>With fewer, a draft saves little time and its errors cost score.</summary>
    private const int LeastViewsPerBlockToDraft = 600;

    public StopReason Solve()
    {
        bool hasBudgetForDraft = study.AffordableViews / study.Domain.Blocks.Count >= LeastViewsPerBlockToDraft;
        Study? draft = hasBudgetForDraft && features.HasFlag(SolverFeatures.Draft) ? study.Draft() : null;
        SearchSettings settings = draft is null ? SearchSettings.WithoutDraft : SearchSettings.WithDraft;
        var search = new IteratedLocalSearch(study, features, settings);
        if (draft is null)
            search.FindFirstOptimum();
        else
            search.StartFrom(SearchDraft(draft));
        search.KickAndAscend(until: draft is null ? KicksEnd : KicksEndAfterDraft);
        return search.Polish();
    }

    /// <summary>Finds local optima in a draft. Each new best is scored in full, so that the run can end at any time.</summary>
    private Constellation[] SearchDraft(Study draft)
    {
        Constellation confirmed = draft.Best;
        var draftSearch = new IteratedLocalSearch(draft, features, SearchSettings.WithDraft) { OnProgress = Confirm };
        try
        {
            draftSearch.FindFirstOptimum();
            draftSearch.KickAndAscend(until: KicksEnd);
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.Finished)
        {
            // The search of the draft is finished, but the full problem may still improve.
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.MaxSeconds)
        {
            study.Phase = new("confirm");
            study.EvaluateIgnoringTimeLimit(draft.Best.Points);
            throw;
        }
        return [draft.Best, .. draftSearch.LocalOptima];

        void Confirm()
        {
            study.Phase = new("confirm");
            if (!ReferenceEquals(draft.Best, confirmed))
            {
                confirmed = draft.Best;
                study.Evaluate([confirmed.Points]);
            }
            study.EndIfInterrupted();
        }
    }
}
