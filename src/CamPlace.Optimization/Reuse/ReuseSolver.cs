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

    /// <summary>The share of the budget until which a draft ignores conflicts.</summary>
    private const double RelaxedEnd = 0.7;

    /// <summary>A rough draft's stages end at this share of where another's do.</summary>
    private const double RoughDraftShare = 0.6;

    /// <summary>With fewer, a draft saves little time and its errors cost score.</summary>
    private const int LeastViewsPerBlockToDraft = 600;

    private double DraftShare => study.HasRoughDraft ? RoughDraftShare : 1;

    private double DraftEnd => DraftShare * KicksEnd;

    public StopReason Solve()
    {
        bool hasBudgetForDraft = study.AffordableViews / study.Domain.Blocks.Count >= LeastViewsPerBlockToDraft;
        Study? draft = hasBudgetForDraft && features.HasFlag(SolverFeatures.Draft) ? study.Draft(ignoresConflicts: true) : null;
        SearchSettings settings = draft is null ? SearchSettings.WithoutDraft : SearchSettings.WithDraft;
        var search = new IteratedLocalSearch(study, features, settings);
        if (draft is null)
            search.FindFirstOptimum();
        else
            search.StartFrom(SearchDrafts(draft));
        search.KickAndAscend(until: draft is null ? KicksEnd : KicksEndAfterDraft);
        return search.Polish();
    }

    /// <summary>
    /// The first draft ignores conflicts, since the way to the best constellation often leads through some. If its best has
    /// any, a second draft goes on from its optima and keeps the constraint.
    /// </summary>
    private Constellation[] SearchDrafts(Study relaxed)
    {
        Constellation[] optima = SearchDraft(relaxed, search =>
        {
            search.FindFirstOptimum();
            search.KickAndAscend(until: DraftShare * RelaxedEnd);
            if (!HasConflict(relaxed.Best))
                search.KickAndAscend(until: DraftEnd);
        });
        if (!HasConflict(relaxed.Best) || study.Progress >= DraftEnd)
            return optima;

        return SearchDraft(study.Draft(ignoresConflicts: false)!, search =>
        {
            search.StartFrom(optima);
            search.AscendFromOptima();
            search.KickAndAscend(until: DraftEnd);
        });
    }

    private bool HasConflict(Constellation found) => study.Penalty.Conflicts(study.Penalty.Bodies(found.Samples)) > 0;

    /// <summary>Finds local optima in a draft. Each new best is scored in full, so that the run can end at any time.</summary>
    private Constellation[] SearchDraft(Study draft, Action<IteratedLocalSearch> run)
    {
        Constellation confirmed = draft.Best;
        var draftSearch = new IteratedLocalSearch(draft, features, SearchSettings.WithDraft) { OnProgress = Confirm };
        try
        {
            run(draftSearch);
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.Finished)
        {
            // The search of the draft is finished, but the full problem may still improve.
        }
        catch (RunEndedException ended) when (ended.Reason == StopReason.MaxSeconds)
        {
            study.Phase = new("confirm");
            study.EvaluateIgnoringTimeLimit(study.Penalty.Separate(draft.Best.Points));
            throw;
        }
        return [draft.Best, .. draftSearch.LocalOptima];

        void Confirm()
        {
            study.Phase = new("confirm");
            if (!ReferenceEquals(draft.Best, confirmed))
            {
                confirmed = draft.Best;
                study.Evaluate([study.Penalty.Separate(confirmed.Points)]);
            }
            study.EndIfInterrupted();
        }
    }
}
