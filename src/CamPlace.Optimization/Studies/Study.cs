using CamPlace.Optimization.Journals;

namespace CamPlace.Optimization.Studies;

/// <summary>
/// One run of a solver. The study owns the budget, the cache, the history and the best constellation, so the same rules
/// hold for every solver, which only proposes points. When the run is over, its methods throw <see cref="RunEndedException"/>.
/// </summary>
internal sealed class Study
{
    // The problem is called in batches, so that the run can end between them.
    private const int ViewsAtOnce = 128;
    private const int TrialsAtOnce = 512;

    private readonly IBlockProblem problem;
    private readonly Action<Evaluation>? progress;
    private readonly CancellationToken cancellation;
    private readonly BudgetTracker budget;
    private readonly ViewCache cache;
    private readonly ViewFetcher fetcher;
    private readonly PlateauDetector plateau;
    private readonly List<Evaluation> improvements = [];
    private int idleProposals;

    /// <summary>Scores the start whatever happens, so that there is always a constellation to return.</summary>
    public Study(IBlockProblem problem, SolverOptions options, Action<Evaluation>? progress, CancellationToken cancellation)
        : this(problem, problem.Constraint, options, new(options.Budget, options.BlackBox), progress, cancellation) { }

    private Study(
        IBlockProblem problem,
        IPairConstraint? constraint,
        SolverOptions options,
        BudgetTracker budget,
        Action<Evaluation>? progress,
        CancellationToken cancellation
    )
    {
        this.problem = problem;
        Options = options;
        this.progress = progress;
        this.cancellation = cancellation;
        this.budget = budget;
        cache = new ViewCache(options.CacheBytes, problem.Blocks.Count, options.RevisitsPoints);
        fetcher = new ViewFetcher(problem, cache, budget);
        Domain = new Domain(problem.Blocks);
        Random = new Random(options.Seed);
        Penalty = new ConflictPenalty(constraint, problem.Blocks.Count);
        plateau = new PlateauDetector(problem.Blocks.Count);

        BlockPoint[] start = Domain.Start(options, Random);
        (Sample[] samples, int newViews) = fetcher.FetchIgnoringBudget(Penalty.Separate(start));
        budget.Spend(newViews);
        Best = Start = new Constellation(samples, problem.Fuse(Views(samples)));
        Report(Start.Score, isImprovement: true);
    }

    public SolverOptions Options { get; }

    public Domain Domain { get; }

    public Random Random { get; }

    public ConflictPenalty Penalty { get; }

    public Constellation Start { get; private set; }

    /// <summary>It never has a conflict, whatever score one with a conflict reaches.</summary>
    public Constellation Best { get; private set; }

    public Phase Phase { get; set; } = new("start");

    /// <summary>After this many proposals in a row with no new view and no better score, the space is exhausted.</summary>
    public int MostIdleProposals { get; set; } = 5000;

    /// <summary>The share of the budget that is spent.</summary>
    public double Progress => budget.Progress;

    public int ViewsSpent => budget.Views;

    /// <summary>The share that is spent of the limit on seconds; zero without one.</summary>
    public double TimeSpent => budget.TimeSpent;

    /// <summary>How many more constellations of all new views the budget allows.</summary>
    public int Affordable => Domain.Blocks.Count == 0 ? 0 : budget.Affordable(Domain.Blocks.Count);

    /// <summary>How many more views the budget allows, if each is an evaluation of its own.</summary>
    public int AffordableViews => budget.Affordable(1);

    /// <summary>
    /// The calls so far that scored constellations. With enough threads, each takes the time of one evaluation.
    /// </summary>
    public int Rounds { get; private set; } = 1;

    /// <summary>Completes <see cref="StartRule.Prior"/>: a draw from the prior replaces the corners if it is better.</summary>
    public void ChooseStart()
    {
        if (Options is { Start: StartRule.Prior, StartAt.Count: 0 } && Affordable > 0)
            Evaluate([Domain.Prior(Random)]);
        Start = Best;
    }

    /// <summary>
    /// A study of the problem's draft, if it has one, that starts from the best so far and spends from this one's budget.
    /// What it finds counts only once it is evaluated here.
    /// </summary>
    /// <param name="ignoresConflicts">Whether its constellations may break the problem's constraint.</param>
    public Study? Draft(bool ignoresConflicts) =>
        problem.Draft() is { } draft
            ? new(
                draft,
                ignoresConflicts ? null : draft.Constraint,
                Options with { Seed = Random.Next(), StartAt = BestValues, Target = null, Improved = null },
                budget,
                evaluation => progress?.Invoke(evaluation with { Best = Best.Score, IsDraft = true }),
                cancellation
            )
            : null;

    /// <inheritdoc cref="IBlockProblem.HasRoughDraft"/>
    public bool HasRoughDraft => problem.HasRoughDraft;

    /// <summary>Ends the run if it is cancelled, done or out of time. For long computations between proposals.</summary>
    public void EndIfInterrupted() => EndIf(Interruption);

    /// <summary>Runs independent pieces of the solver's own arithmetic in parallel.</summary>
    public void ParallelFor(int count, Action<int> work) => Options.ParallelLoop(count, work);

    public int CachedViews => cache.Count;

    public bool IsCached(Sample sample) => cache.Find(sample.Point) == sample;

    /// <summary>Keeps a sample in the cache for longer.</summary>
    public void Touch(Sample sample) => cache.Touch(sample);

    /// <summary>Whether the view of a point is cached. It only reads, so any thread may call it.</summary>
    public bool IsCached(BlockPoint point) => cache.Find(point) is not null;

    /// <summary>Scores whole constellations of snapped points.</summary>
    public Constellation[] Evaluate(IReadOnlyList<BlockPoint[]> constellations)
    {
        Rounds++;
        var scored = new List<Constellation>(constellations.Count);
        foreach (BlockPoint[][] batch in constellations.Chunk(Math.Max(1, ViewsAtOnce / Domain.Blocks.Count)))
        {
            (FetchedSamples[] fetched, StopReason? overrun) = Fetch(batch);
            foreach ((Sample[] samples, int newViews) in fetched)
                scored.Add(Score(samples, newViews));
            EndIf(overrun);
        }
        return [.. scored];
    }

    /// <summary>Scores one more constellation although the time is up, if the other limits allow it.</summary>
    public void EvaluateIgnoringTimeLimit(BlockPoint[] constellation)
    {
        foreach ((Sample[] samples, int newViews) in fetcher.FetchWithinBudget([constellation]).Fetched)
            Score(samples, newViews);
    }

    /// <summary>Scores new points, each in a partial fusion whose other blocks are all filled.</summary>
    public Scored[] Try(IReadOnlyList<Proposal> proposals)
    {
        Phase outer = Phase;
        var scored = new List<Scored>(proposals.Count);
        foreach (Proposal[] batch in proposals.Chunk(ViewsAtOnce))
        {
            (FetchedSamples[] fetched, StopReason? overrun) = Fetch([.. batch.Select(p => new[] { p.Point })]);
            double[] scores = problem.Scores([
                .. fetched.Select((p, i) => new Trial(batch[i].Fusion.FusedOthers, p.Samples[0].View)),
            ]);
            for (int i = 0; i < scores.Length; i++)
            {
                PartialFusion fusion = batch[i].Fusion;
                Sample sample = fetched[i].Samples[0];
                int conflicts = Conflicts(fusion, sample);
                double score = Penalty.Apply(scores[i], conflicts);
                scored.Add(new(sample, score));
                Phase = batch[i].Phase;
                Record(score, conflicts, fetched[i].NewViews, () => fusion.With(sample));
            }
            EndIf(overrun);
        }
        Phase = outer;
        return [.. scored];
    }

    /// <summary>The samples of some snapped points, unscored, for a solver that looks inside views.</summary>
    public Sample[] Observe(BlockPoint[] points)
    {
        EndIfInterrupted();
        return fetcher.FetchAndCharge(points);
    }

    /// <summary>The view that the problem gave for a sample. During a replay, asking renders it.</summary>
    public IView Open(Sample sample) => problem is JournalledProblem journalled ? journalled.Open(sample.View) : sample.View;

    /// <summary>Chooses among samples by what their views hold. The journal keeps the choice for a replay.</summary>
    public int Choose(Sample[] samples, Func<IView[], int> choose)
    {
        IView[] views = Array.ConvertAll(samples, sample => sample.View);
        return problem is JournalledProblem journalled ? journalled.Choose(views, choose) : choose(views);
    }

    /// <summary>Scores samples together. It renders nothing, and so costs no budget.</summary>
    public Constellation Fuse(IReadOnlyList<Sample> samples)
    {
        EndIfInterrupted();
        return Score(samples, newViews: 0);
    }

    /// <summary>The score of some blocks alone, with no penalty. It renders nothing, and is no result.</summary>
    public double ScoreOfPart(IEnumerable<Sample> samples)
    {
        EndIfInterrupted();
        return problem.Fuse(Views(samples));
    }

    /// <summary>The constellation itself if it has no conflict, and else the nearest that has none, newly scored.</summary>
    public Constellation Separate(Constellation constellation) =>
        Penalty.Conflicts(Penalty.Bodies(constellation.Samples)) == 0
            ? constellation
            : Evaluate([Penalty.Separate(constellation.Points)])[0];

    /// <summary>The partial fusion that leaves one block open. Other blocks may be unfilled.</summary>
    public PartialFusion FuseOthers(IReadOnlyList<Sample?> samples, int block)
    {
        Sample[] others = [.. samples.Where((_, other) => other != block).OfType<Sample>()];
        IBody[] bodies = Penalty.Bodies(others);
        return new([.. samples], block, problem.Given(Views(others)))
        {
            OthersAreFilled = others.Length == samples.Count - 1,
            OtherBodies = bodies,
            OtherConflicts = Penalty.Conflicts(bodies),
        };
    }

    /// <summary>Scores samples in partial fusions. It renders nothing, and so costs no budget.</summary>
    public double[] Scores(ReadOnlySpan<Candidate> candidates)
    {
        double[] scores = new double[candidates.Length];
        for (int first = 0; first < scores.Length; first += TrialsAtOnce)
        {
            EndIfInterrupted();
            ReadOnlySpan<Candidate> batch = candidates.Slice(first, Math.Min(TrialsAtOnce, scores.Length - first));
            var trials = new Trial[batch.Length];
            for (int i = 0; i < trials.Length; i++)
                trials[i] = new(batch[i].Fusion.FusedOthers, batch[i].Sample.View);
            problem.Scores(trials).CopyTo(scores, first);
            for (int i = 0; i < trials.Length; i++)
            {
                (PartialFusion fusion, Sample sample) = batch[i];
                int conflicts = Conflicts(fusion, sample);
                double score = Penalty.Apply(scores[first + i], fusion.AllowsConflicts ? 0 : conflicts);
                scores[first + i] = score;
                if (score > Best.Score && conflicts == 0 && fusion.OthersAreFilled)
                    Improve(new(fusion.With(sample), score));
            }
        }
        return scores;
    }

    /// <summary>The same for one partial fusion.</summary>
    public double[] Scores(PartialFusion fusion, IReadOnlyList<Sample> samples)
    {
        var candidates = new Candidate[samples.Count];
        for (int i = 0; i < candidates.Length; i++)
            candidates[i] = new(fusion, samples[i]);
        return Scores(candidates);
    }

    /// <summary>Sums up the run. A solver that returns with its budget spent was stopped by the budget.</summary>
    public Summary Summarize(string solver, StopReason reason) =>
        new(
            solver,
            Options.Seed,
            BestValues,
            Best.Score,
            budget.Evaluations,
            budget.Views,
            budget.Seconds,
            reason == StopReason.Finished ? budget.Overrun(1, 1) ?? reason : reason,
            improvements
        )
        {
            DraftViews = budget.Views - fetcher.Rendered,
            Rounds = Rounds,
            CannotRise = Best.Score >= problem.Ceiling || (Options.EndsOnPlateau && plateau.IsReached(Progress)),
        };

    private double[][] BestValues => [.. Best.Samples.Select(sample => sample.Values)];

    private StopReason? Interruption =>
        cancellation.IsCancellationRequested ? StopReason.Interrupted
        : Best.Score >= Options.Target ? StopReason.Target
        : Best.Score >= problem.Ceiling || idleProposals > MostIdleProposals ? StopReason.Finished
        : Options.EndsOnPlateau && plateau.IsReached(Progress) ? StopReason.Finished
        : budget.TimeSpent >= 1 ? StopReason.MaxSeconds
        : null;

    private static IView[] Views(IEnumerable<Sample> samples) => [.. samples.Select(sample => sample.View)];

    private static void EndIf(StopReason? reason)
    {
        if (reason is not null)
            throw new RunEndedException(reason.Value);
    }

    private (FetchedSamples[] Fetched, StopReason? Overrun) Fetch(BlockPoint[][] proposals)
    {
        EndIfInterrupted();
        return fetcher.FetchWithinBudget(proposals);
    }

    private Constellation Score(IReadOnlyList<Sample> samples, int newViews)
    {
        int conflicts = Penalty.Conflicts(Penalty.Bodies(samples));
        var fused = new Constellation(samples, Penalty.Apply(problem.Fuse(Views(samples)), conflicts));
        Record(fused.Score, conflicts, newViews, () => samples);
        return fused;
    }

    private int Conflicts(PartialFusion fusion, Sample sample) =>
        fusion.OtherConflicts + Penalty.ConflictsAdded(sample, fusion.OtherBodies);

    private void Record(double score, int conflicts, int newViews, Func<IReadOnlyList<Sample>> samples)
    {
        budget.Spend(newViews);
        idleProposals = newViews > 0 ? 0 : idleProposals + 1;
        if (newViews > 0)
            plateau.Count(tiesWithBest: score == Best.Score);
        if (score > Best.Score && conflicts == 0)
            Improve(new(samples(), score));
        else if (newViews > 0)
            Report(score, isImprovement: false);
    }

    private void Improve(Constellation better)
    {
        Best = better;
        idleProposals = 0;
        plateau.Reset(Progress);
        Report(better.Score, isImprovement: true);
    }

    private void Report(double score, bool isImprovement)
    {
        var evaluation = new Evaluation(
            budget.Evaluations,
            budget.Views,
            budget.Seconds,
            Phase.Name,
            Phase.Beta,
            Phase.Delta,
            score,
            Best.Score
        );
        if (isImprovement)
        {
            improvements.Add(evaluation);
            Options.Improved?.Invoke(BestValues);
        }
        progress?.Invoke(evaluation);
    }
}
