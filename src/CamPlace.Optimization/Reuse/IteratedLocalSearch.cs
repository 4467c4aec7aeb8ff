using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization.Reuse;

/// <summary>
/// The stages of <see cref="ReuseSolver"/> on one study: block ascent to a local optimum, then repeated kicks (perturbations)
/// of the best local optima, each followed by another ascent.
/// </summary>
internal sealed class IteratedLocalSearch
{
    /// <summary>The share of the budget at which the initial sampling ends at the latest.</summary>
    private const double InitialSamplingEnd = 0.35;

    private const int InitialViewsPerBlock = 60;
    private const int FirstAscentRounds = 5;
    private const int SweepsPerRound = 6;
    private const int MostRoundsPerKick = 3;
    private const int OptimaKept = 8;
    private const int Parents = 4;
    private const int LeastViewsPerBlockToAscendEarly = 150;
    private const int EarlySweeps = 4;

    /// <summary>With more blocks, kicks gain in separate places, and those gains add up only in one constellation.</summary>
    private const int MostBlocksForSeveralParents = 16;

    /// <summary>The initial views per block at which the sampling pauses to assemble a constellation.</summary>
    private static readonly int[] EarlyStages = [4, 12, 28];

    private readonly Study study;
    private readonly SolverFeatures features;
    private readonly SearchSettings settings;
    private readonly Archive archive;
    private readonly BlockAscent ascent;
    private readonly Recombination recombination;
    private readonly Kicks kicks;

    /// <summary>The initial views that each block has so far.</summary>
    private int drawn;

    public IteratedLocalSearch(Study study, SolverFeatures features, SearchSettings settings)
    {
        this.study = study;
        this.features = features;
        this.settings = settings;
        archive = new Archive(study);
        ascent = new BlockAscent(study, archive, features);
        recombination = new Recombination(study, archive, settings.Rounds);
        kicks = new Kicks(study, archive, recombination, features);
    }

    /// <summary>The constellations that ascents ended on, the best first. No two are similar.</summary>
    public IReadOnlyList<Constellation> LocalOptima { get; private set; } = [];

    /// <summary>Called every few sweeps, between ascents and within them.</summary>
    public Action? OnProgress { get; init; }

    /// <summary>The views that a sweep renders for each block: more with many blocks, whose partial fusions cost more.</summary>
    private int ViewsPerSweep =>
        Math.Clamp(study.Domain.Blocks.Count / 24, 1, 4)
        * (ascent.ViewsPerBlock < settings.EarlyViewsPerBlock ? 1 : settings.ViewsPerSweep);

    /// <summary>Whether the largest gap, as measured by <see cref="BeginRound"/>, has fallen to Δ₀.</summary>
    private bool HasReachedDelta0 => study.Options.Delta0 > 0 && study.Phase.Delta <= study.Options.Delta0;

    /// <summary>Whether most proposals are repeats, which happens only when a space with steps has few new points left.</summary>
    private bool IsSpaceExhausted => ascent.ExcessRepeats >= InitialViewsPerBlock * study.Domain.Blocks.Count;

    /// <summary>Samples the initial views, and ascends from the best constellation among them.</summary>
    public void FindFirstOptimum()
    {
        archive.Add(study.Start.Samples);

        // The run may be stopped early, so it first gets the results that shorter ones would.
        bool isLong = study.AffordableViews / study.Domain.Blocks.Count >= LeastViewsPerBlockToAscendEarly;
        foreach (int viewsPerBlock in EarlyStages)
        {
            SampleInitialViews(viewsPerBlock);
            if (study.Progress >= InitialSamplingEnd)
                break;
            AscentState early = Assemble();
            if (isLong)
                Ascend(early, sweeps: EarlySweeps);
        }

        SampleInitialViews(InitialViewsPerBlock);
        AscentState state = Assemble();
        for (int i = 0; i < FirstAscentRounds; i++)
            Ascend(state);
        KeepOptimum(state.Current);
    }

    /// <summary>Begins from the local optima of another study, which may rank differently in this one.</summary>
    public void StartFrom(IEnumerable<Constellation> found)
    {
        study.Phase = new("confirm");
        IEnumerable<BlockPoint[]> separated = found.Select(optimum => study.Penalty.Separate(optimum.Points));
        Constellation[] rescored = [.. study.Evaluate([.. separated]), study.Best];
        Sample[] samples = [.. rescored.SelectMany(optimum => optimum.Samples)];
        archive.Add(samples);
        Array.ForEach(samples, archive.Promote);
        Array.ForEach(rescored, KeepOptimum);
        study.Phase = new("swap");
        if (features.HasFlag(SolverFeatures.Reuse))
            KeepOptimum(recombination.Assemble());
    }

    /// <summary>Ascends once from each of the best local optima, to win back what moving blocks apart has cost.</summary>
    public void AscendFromOptima()
    {
        foreach (Constellation optimum in LocalOptima.Take(Parents))
        {
            var state = new AscentState(optimum, parent: optimum);
            Ascend(state);
            KeepOptimum(state.Current);
        }
    }

    /// <summary>Kicks one of the best local optima and ascends from there, until a share of the budget is spent.</summary>
    public void KickAndAscend(double until)
    {
        while (study.Progress < until && features.HasFlag(SolverFeatures.Kicks | SolverFeatures.Reuse))
        {
            int parents = study.Domain.Blocks.Count > MostBlocksForSeveralParents ? 1 : Math.Min(LocalOptima.Count, Parents);
            int rank = (int)(Math.Pow(study.Random.NextDouble(), 2) * parents);
            Constellation parent = LocalOptima[rank];
            study.Phase = study.Phase with { Name = "kick" };
            AscentState state = kicks.Kick(parent, LocalOptima);
            double best = LocalOptima[0].Score;
            bool isPromising;
            do
                isPromising = Ascend(state, scoreToBeat: best);
            while (isPromising && state.Current.Score < best && state.Sweeps < MostRoundsPerKick * SweepsPerRound);
            KeepOptimum(state.Current);
        }
    }

    /// <summary>
    /// Ascends from the best constellation until the space is exhausted or Δ falls to Δ₀. If the budget runs out first, the
    /// study ends the run from within a sweep, as it does for every solver.
    /// </summary>
    public StopReason Polish()
    {
        var state = new AscentState(study.Best, parent: study.Best);
        do
        {
            BeginRound("polish");
            if (HasReachedDelta0)
                return StopReason.Delta0;
            SweepAndSwap(state);
        } while (!IsSpaceExhausted);
        return StopReason.Finished;
    }

    private AscentState Assemble()
    {
        study.Phase = new("swap");
        var state = new AscentState(features.HasFlag(SolverFeatures.Reuse) ? recombination.Assemble() : study.Best);
        OnProgress?.Invoke();
        return state;
    }

    /// <summary>Renders draws from the prior. Of a few draws, it takes the one farthest from the cached samples.</summary>
    private void SampleInitialViews(int viewsPerBlock)
    {
        study.Phase = new("prior");
        IReadOnlyList<IBlockSpace> blocks = study.Domain.Blocks;
        int atOnce = Math.Max(1, 8 / blocks.Count);
        for (; drawn < viewsPerBlock && study.Progress < InitialSamplingEnd; drawn += atOnce)
        {
            var points = new BlockPoint[atOnce * blocks.Count];
            int[] seeds = Array.ConvertAll(points, _ => study.Random.Next());
            study.ParallelFor(points.Length, i => points[i] = Draw(blocks[i % blocks.Count], new(seeds[i])));
            archive.Add(study.Evaluate([.. points.Chunk(blocks.Count)]).SelectMany(constellation => constellation.Samples));
        }
    }

    private BlockPoint Draw(IBlockSpace space, Random random)
    {
        const double FarEnough = 0.4;
        NearestSampleIndex index = archive[space];
        Domain domain = index.Basis.Domain;
        return Enumerable
            .Range(0, features.HasFlag(SolverFeatures.Exclusion) ? 3 : 1)
            .Select(_ => (features.HasFlag(SolverFeatures.Prior) ? domain.Prior(random) : domain.Snap(domain.Uniform(random)))[0])
            .MaxBy(point =>
                index.Nearest(point.Values, 1).Sum(near => Math.Min(FarEnough, index.Distance(near.Values, point.Values)))
            );
    }

    private void KeepOptimum(Constellation reached)
    {
        Constellation[] similar = [.. LocalOptima.Where(optimum => recombination.AreSimilar(optimum, reached))];
        Constellation kept = similar.Append(reached).MaxBy(optimum => optimum.Score)!;
        LocalOptima =
        [
            .. LocalOptima.Except(similar).Append(kept).OrderByDescending(optimum => optimum.Score).Take(OptimaKept),
        ];
    }

    /// <summary>One round of an ascent, which ends the run if the search is over. Returns false if it was abandoned.</summary>
    private bool Ascend(AscentState state, double scoreToBeat = double.NegativeInfinity, int sweeps = SweepsPerRound)
    {
        BeginRound("block");
        if (HasReachedDelta0)
            throw new RunEndedException(StopReason.Delta0);
        bool isPromising = SweepAndSwap(state, scoreToBeat, sweeps);
        if (IsSpaceExhausted)
            throw new RunEndedException(StopReason.Finished);
        return isPromising;
    }

    private void BeginRound(string phase) => study.Phase = new(phase, Delta: archive.LargestGap());

    /// <summary>
    /// Some sweeps and then swaps. It stops sweeping, and returns false, once a few more sweeps at the recent gain would not
    /// reach <paramref name="scoreToBeat"/>.
    /// </summary>
    private bool SweepAndSwap(AscentState state, double scoreToBeat = double.NegativeInfinity, int sweeps = SweepsPerRound)
    {
        const int LookaheadSweeps = 4;
        bool isPromising = true;
        for (int sweep = 0; sweep < sweeps && isPromising; sweep++)
        {
            ascent.Sweep(state, ViewsPerSweep);
            double projectedScore = state.Current.Score + LookaheadSweeps * state.GainPerSweep;
            isPromising = state.Sweeps < settings.LeastSweeps || projectedScore >= scoreToBeat;
        }
        foreach (Sample sample in state.Current.Samples)
            archive.Promote(sample);
        study.Phase = study.Phase with { Name = "swap" };
        if (features.HasFlag(SolverFeatures.Reuse) && (isPromising || settings.SwapsAfterAbandoning))
            state.MoveTo(recombination.Swap(state.Current, state.Blocks), archive);
        OnProgress?.Invoke();
        return isPromising;
    }
}
