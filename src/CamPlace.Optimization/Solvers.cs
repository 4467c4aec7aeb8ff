using CamPlace.Optimization.Baselines;
using CamPlace.Optimization.Paper;
using CamPlace.Optimization.Reuse;
using CamPlace.Optimization.Studies;

namespace CamPlace.Optimization;

/// <summary>Every solver, by name.</summary>
public static class Solvers
{
    public const string Default = "rbf-bca-reuse";

    private static readonly Entry[] All =
    [
        new(Default, study => new ReuseSolver(study, SolverFeatures.All).Solve()),
        WithSurrogate("rbf-bca", study => new RbfBca(study, parallel: false, symmetric: true).Solve()),
        WithSurrogate("rbf-bca-parallel", study => new RbfBca(study, parallel: true, symmetric: true).Solve()),
        WithSurrogate("rbf-bca-asymmetric", study => new RbfBca(study, parallel: false, symmetric: false).Solve()),
        WithSurrogate("rbf", PlainRbf.Solve),
        FromNlopt("nelder-mead", "LN_NELDERMEAD"),
        FromNlopt("mma", "LD_MMA"),
        FromNlopt("slsqp", "LD_SLSQP"),
        FromNlopt("sbplx", "LN_SBPLX"),
        FromNlopt("isres", "GN_ISRES"),
        new("cma-es", CmaEs.Solve),
        new("greedy", Greedy.Solve),
        new("corners", _ => StopReason.Finished) { Start = StartRule.Corners },
        new("random", _ => StopReason.Finished) { Start = StartRule.Random },
        new("random-search", RandomSearch.Solve),
    ];

    private static readonly Entry[] Ablated =
    [
        .. Enum.GetValues<SolverFeatures>()
            .Where(feature => feature != SolverFeatures.All)
            .Select(feature => new Entry($"without-{feature.ToString().ToLowerInvariant()}", study =>
                new ReuseSolver(study, SolverFeatures.All & ~feature).Solve()
            )),
    ];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(entry => entry.Name)];

    /// <summary>More solvers that can be run: the default one, each time without one of its features.</summary>
    public static IReadOnlyList<string> Ablations { get; } = [.. Ablated.Select(entry => entry.Name)];

    /// <summary>What this machine lacks to run a solver and how to install it, or null if nothing.</summary>
    public static string? Lacks(string name) => Find(name).Lacks?.Invoke();

    /// <summary>The evaluations past which a solver's own arithmetic costs more than its views; null if it never does.</summary>
    public static int? PracticalEvaluations(string name) => Find(name).PracticalEvaluations;

    /// <summary>Whether a solver does more than score its start.</summary>
    internal static bool Searches(string name) => Find(name).Start is null;

    /// <summary>Runs a solver. However the run ends, even if cancelled before it began, the summary has every block.</summary>
    /// <param name="progress">Called for each evaluation, and for each improvement that needed no new view.</param>
    /// <exception cref="ArgumentException">
    /// There is no such solver, or the budget has no limit or is too small for the start.
    /// </exception>
    public static Summary Run(
        string name,
        IBlockProblem problem,
        SolverOptions options,
        Action<Evaluation>? progress = null,
        CancellationToken cancellation = default
    ) => Run(Find(name), problem, options, progress, cancellation);

    /// <summary>Runs a solver that is not listed here.</summary>
    internal static Summary Run(
        string name,
        Func<Study, StopReason> solve,
        IBlockProblem problem,
        SolverOptions options,
        CancellationToken cancellation
    ) => Run(new Entry(name, solve), problem, options, progress: null, cancellation);

    private static Summary Run(
        Entry entry,
        IBlockProblem problem,
        SolverOptions options,
        Action<Evaluation>? progress,
        CancellationToken cancellation
    )
    {
        string name = entry.Name;
        if (options.Budget is (null, null, null))
            throw new ArgumentException("The budget needs a limit on evaluations, views or seconds.", nameof(options));
        if (options.Budget.Views < problem.Blocks.Count || options.Budget.Evaluations < 1)
            throw new ArgumentException(
                $"The budget must allow one evaluation of {problem.Blocks.Count} views.",
                nameof(options)
            );
        if (entry.Start is { } start)
            options = options with { Start = start, StartAt = [] };

        var study = new Study(options.Journal?.Wrap(problem) ?? problem, options, progress, cancellation);
        try
        {
            study.ChooseStart();
            return study.Summarize(name, study.Domain.Variables.Length == 0 ? StopReason.Finished : entry.Solve(study));
        }
        catch (RunEndedException ended)
        {
            return study.Summarize(name, ended.Reason);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // On cancellation, the problem may abandon a slow batch by throwing.
            return study.Summarize(name, StopReason.Interrupted);
        }
    }

    private static Entry WithSurrogate(string name, Func<Study, StopReason> solve) =>
        new(name, solve) { PracticalEvaluations = 300 };

    private static Entry FromNlopt(string name, string algorithm) =>
        new(name, study => new NloptSolver(study, algorithm).Solve()) { Lacks = Nlopt.InstallHint };

    private static Entry Find(string name) =>
        All.Concat(Ablated).FirstOrDefault(entry => entry.Name == name)
        ?? throw new ArgumentException($"There is no solver '{name}'. Use one of {string.Join(", ", Names)}.", nameof(name));

    private sealed record Entry(string Name, Func<Study, StopReason> Solve)
    {
        /// <summary>The start rule of a solver that only scores its start and does not search.</summary>
        public StartRule? Start { get; init; }

        public Func<string?>? Lacks { get; init; }

        public int? PracticalEvaluations { get; init; }
    }
}
