namespace CamPlace.Optimization.Studies;

/// <summary>
/// One run of a solver. The study owns the budget, the cache, the history and the best constellation, so every solver
/// plays by the same rules and only proposes. When the run is over, its methods throw <see cref="RunEndedException"/>.
/// </summary>
internal sealed class Study
{
    // The problem gets work in portions, between which the run can end.
    private const int ViewsAtOnce = 128;
    private const int TrialsAtOnce = 512;

    private readonly IBlockProblem problem;
    private readonly Action<Evaluation>? progress;
    private readonly CancellationToken cancellation;
    private readonly Ledger ledger;
    private readonly ViewCache cache;
    private readonly ViewSupply supply;
    private readonly List<Evaluation> improvements = [];
    private int idleProposals;

    /// <summary>Scores the start whatever happens, so that there is always a constellation to return.</summary>
    public Study(IBlockProblem problem, SolverOptions options, Action<Evaluation>? progress, CancellationToken cancellation)
        : this(problem, options, new(options.Budget, options.BlackBox), progress, cancellation) { }

    private Study(
        IBlockProblem problem,
        SolverOptions options,
        Ledger ledger,
        Action<Evaluation>? progress,
        CancellationToken cancellation
    )
    {
        (this.problem, Options, this.progress, this.cancellation) = (problem, options, progress, cancellation);
        (this.ledger, cache) = (ledger, new(options.CacheBytes, problem.Blocks.Count));
        (supply, Domain, Random) = (new(problem, cache, ledger), new(problem.Blocks), new(options.Seed));

        (Sample[] samples, int cost) = supply.Take(Domain.Start(options, Random));
        ledger.Spend(cost);
        Best = Start = new(samples, problem.Fuse(Views(samples)));
        Report(Start.Score, isImprovement: true);
    }

    public SolverOptions Options { get; }

    public Domain Domain { get; }

    public Random Random { get; }

    public Constellation Start { get; private set; }

    public Constellation Best { get; private set; }

    public Phase Phase { get; set; } = new("start");

    /// <summary>So many proposals in a row without a new view or a better score mean that the space is exhausted.</summary>
    public int Patience { get; set; } = 5000;

    /// <summary>The share of the budget that is spent.</summary>
    public double Progress => ledger.Progress;

    /// <summary>The share that is spent of the limit on seconds; zero without one.</summary>
    public double TimeSpent => ledger.TimeSpent;

    /// <summary>How many more constellations of all new views the budget allows.</summary>
    public int Affordable => Domain.Blocks.Count == 0 ? 0 : ledger.Affordable(Domain.Blocks.Count);

    /// <summary>How many more views the budget allows, if each is an evaluation of its own.</summary>
    public int AffordableViews => ledger.Affordable(1);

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
    public Study? Draft() =>
        problem.Draft() is { } draft
            ? new(
                draft,
                Options with { Seed = Random.Next(), StartAt = BestValues, Target = null, Improved = null },
                ledger,
                evaluation => progress?.Invoke(evaluation with { Best = Best.Score, IsDraft = true }),
                cancellation
            )
            : null;

    /// <summary>For a solver that computes for long between proposals.</summary>
    public void EndIfInterrupted() => EndIf(Interruption);

    /// <summary>Does independent pieces of the solver's own arithmetic side by side.</summary>
    public void Spread(int count, Action<int> work) => Options.ParallelLoop(count, work);

    public int CachedViews => cache.Count;

    public bool Holds(Sample sample) => cache.Find(sample.Point) == sample;

    /// <summary>Keeps a sample in the cache for longer.</summary>
    public void Touch(Sample sample) => cache.Touch(sample);

    /// <summary>Whether the view of a point is cached. Asking changes nothing, so any thread may.</summary>
    public bool Knows(BlockPoint point) => cache.Find(point) is not null;

    /// <summary>Scores whole constellations of snapped points.</summary>
    public Constellation[] Evaluate(IReadOnlyList<BlockPoint[]> constellations)
    {
        Rounds++;
        var scored = new List<Constellation>(constellations.Count);
        foreach (BlockPoint[][] portion in constellations.Chunk(Math.Max(1, ViewsAtOnce / Domain.Blocks.Count)))
        {
            (Purchase[] paid, StopReason? overrun) = Acquire(portion);
            foreach ((Sample[] samples, int cost) in paid)
                scored.Add(Score(samples, cost));
            EndIf(overrun);
        }
        return [.. scored];
    }

    /// <summary>Scores one more constellation although the time is up, if the other limits allow it.</summary>
    public void EvaluateInOvertime(BlockPoint[] constellation)
    {
        foreach ((Sample[] samples, int cost) in supply.Acquire([constellation]).Paid)
            Score(samples, cost);
    }

    /// <summary>Scores new points, each in the last opening of a constellation.</summary>
    public Scored[] Try(IReadOnlyList<Proposal> proposals)
    {
        Phase outer = Phase;
        var scored = new List<Scored>(proposals.Count);
        foreach (Proposal[] portion in proposals.Chunk(ViewsAtOnce))
        {
            (Purchase[] paid, StopReason? overrun) = Acquire([.. portion.Select(p => new[] { p.Point })]);
            double[] scores = problem.Scores([
                .. paid.Select((p, i) => new Trial(portion[i].Opening.Vacancy, p.Samples[0].View)),
            ]);
            for (int i = 0; i < scores.Length; i++)
            {
                (Opening opening, Sample sample) = (portion[i].Opening, paid[i].Samples[0]);
                scored.Add(new(sample, scores[i]));
                Phase = portion[i].Phase;
                Record(scores[i], paid[i].Cost, () => opening.With(sample));
            }
            EndIf(overrun);
        }
        Phase = outer;
        return [.. scored];
    }

    /// <summary>Scores samples together. It renders nothing, and so costs no budget.</summary>
    public Constellation Fuse(IReadOnlyList<Sample> samples)
    {
        EndIfInterrupted();
        return Score(samples, cost: 0);
    }

    /// <summary>Opens one block of a constellation, in which other blocks may be unfilled.</summary>
    public Opening Open(IReadOnlyList<Sample?> samples, int block)
    {
        IView[] others = Views(samples.Where((_, other) => other != block).OfType<Sample>());
        return new([.. samples], block, problem.Given(others)) { IsLast = others.Length == samples.Count - 1 };
    }

    /// <summary>Scores samples in openings. It renders nothing, and so costs no budget.</summary>
    public double[] Scores(ReadOnlySpan<Candidate> candidates)
    {
        double[] scores = new double[candidates.Length];
        for (int first = 0; first < scores.Length; first += TrialsAtOnce)
        {
            EndIfInterrupted();
            ReadOnlySpan<Candidate> portion = candidates.Slice(first, Math.Min(TrialsAtOnce, scores.Length - first));
            var trials = new Trial[portion.Length];
            for (int i = 0; i < trials.Length; i++)
                trials[i] = new(portion[i].Opening.Vacancy, portion[i].Sample.View);
            problem.Scores(trials).CopyTo(scores, first);
            for (int i = 0; i < trials.Length; i++)
            {
                if (scores[first + i] > Best.Score && portion[i].Opening.IsLast)
                    Improve(new(portion[i].Opening.With(portion[i].Sample), scores[first + i]));
            }
        }
        return scores;
    }

    /// <summary>The same for one opening.</summary>
    public double[] Scores(Opening opening, IReadOnlyList<Sample> samples)
    {
        var candidates = new Candidate[samples.Count];
        for (int i = 0; i < candidates.Length; i++)
            candidates[i] = new(opening, samples[i]);
        return Scores(candidates);
    }

    /// <summary>Sums up the run. A solver that returns with its budget spent was stopped by the budget.</summary>
    public Summary Summarize(string solver, StopReason reason) =>
        new(
            solver,
            Options.Seed,
            BestValues,
            Best.Score,
            ledger.Evaluations,
            ledger.Views,
            ledger.Seconds,
            reason == StopReason.Finished ? ledger.Overrun(1, 1) ?? reason : reason,
            improvements
        )
        {
            DraftViews = ledger.Views - supply.Rendered,
            Rounds = Rounds,
        };

    private double[][] BestValues => [.. Best.Samples.Select(sample => sample.Values)];

    private StopReason? Interruption =>
        cancellation.IsCancellationRequested ? StopReason.Interrupted
        : Best.Score >= Options.Target ? StopReason.Target
        : Best.Score >= problem.Ceiling || idleProposals > Patience ? StopReason.Finished
        : ledger.TimeSpent >= 1 ? StopReason.MaxSeconds
        : null;

    private static IView[] Views(IEnumerable<Sample> samples) => [.. samples.Select(sample => sample.View)];

    private static void EndIf(StopReason? reason)
    {
        if (reason is not null)
            throw new RunEndedException(reason.Value);
    }

    private (Purchase[] Paid, StopReason? Overrun) Acquire(BlockPoint[][] proposals)
    {
        EndIfInterrupted();
        return supply.Acquire(proposals);
    }

    private Constellation Score(IReadOnlyList<Sample> samples, int cost)
    {
        var fused = new Constellation(samples, problem.Fuse(Views(samples)));
        Record(fused.Score, cost, () => samples);
        return fused;
    }

    private void Record(double score, int cost, Func<IReadOnlyList<Sample>> samples)
    {
        ledger.Spend(cost);
        idleProposals = cost > 0 ? 0 : idleProposals + 1;
        if (score > Best.Score)
            Improve(new(samples(), score));
        else if (cost > 0)
            Report(score, isImprovement: false);
    }

    private void Improve(Constellation better)
    {
        (Best, idleProposals) = (better, 0);
        Report(better.Score, isImprovement: true);
    }

    private void Report(double score, bool isImprovement)
    {
        var evaluation = new Evaluation(
            ledger.Evaluations,
            ledger.Views,
            ledger.Seconds,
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
