using System.CommandLine;
using System.CommandLine.Parsing;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Formats.Comparisons;
using CamPlace.Formats.Files;
using CamPlace.Optimization;
using CamPlace.Reporting.Comparisons;

namespace CamPlace.Cli.Comparing;

internal static class CompareCommand
{
    private const int DefaultRuns = 5;
    private const int MaxRuns = 100;

    /// <summary>Options that shape a search, which merging does not do.</summary>
    private static readonly string[] NotForMerging =
    [
        "SCENE",
        "--config",
        "--set",
        "--solvers",
        "--solver",
        "--runs",
        "--resume",
        "--seed",
        "--cams",
        "--max-evaluations",
        "--max-views",
        "--max-seconds",
    ];

    public static Command Create(Host host) =>
        Job.Command(
                host,
                "compare",
                "Run solvers side by side at one budget.",
                [
                    new Option<string>("--solvers")
                    {
                        HelpName = "a,b",
                        Description = $"The solvers, of {string.Join(", ", Solvers.Names)}. Default: all.",
                    },
                    new Option<int?>("--runs")
                    {
                        HelpName = "N",
                        Description = $"Seeds for each solver. Default: {DefaultRuns}.",
                    },
                    new Option<bool>("--resume")
                    {
                        Description = "Keep the runs that are already in --out, and do only the rest.",
                    },
                    new Option<string[]>("--merge")
                    {
                        HelpName = "DIR...",
                        Description = "Run nothing, but join the comparisons in these folders.",
                        AllowMultipleArgumentsPerToken = true,
                    },
                ],
                Run
            )
            .WithExamples(
                "camplace compare scene.obj --solvers rbf-bca-reuse,sbplx,greedy --runs 5 --max-views 2000",
                "camplace compare --merge job-1 job-2 --out all"
            );

    private static int Run(Job job)
    {
        OutputFolder folder = job.Folder;
        Comparison comparison = job.Parsed.GetValue<string[]>("--merge") is { Length: > 0 } sources
            ? Merge(job, sources)
            : Contest(job);
        if (comparison.Runs.Count == 0)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            throw new InputException(
                "--merge: these folders have no finished run. Run 'camplace compare --resume' on them first."
            );
        }

        ComparisonFiles.Write(comparison, name => folder[name]);
        ComparisonPlots.Write(comparison, (name, write) => AtomicFile.Write(folder[name], write));
        job.Print(comparison, () => Table(comparison));
        job.Log.Information("Wrote {File}, with a CSV and plots beside it.", folder[ComparisonFiles.JsonName]);
        return job.Cancellation.IsCancellationRequested ? job.Host.Interruption.Code : ExitCode.Done;
    }

    private static Comparison Contest(Job job)
    {
        int runs = job.Parsed.GetValue<int?>("--runs") ?? DefaultRuns;
        if (runs is < 1 or > MaxRuns)
            throw new InputException($"--runs: {runs} is out of range. Give 1 to {MaxRuns}.");
        if (job.Config.Solver.Seed > int.MaxValue - runs)
            throw new InputException(
                $"--seed: {runs} seeds from {job.Config.Solver.Seed} pass the largest, {int.MaxValue}. Start lower."
            );

        string? asked = job.Parsed.GetValue<string>("--solvers") ?? job.Parsed.GetValue<string>("--solver");
        var choice = SolverChoice.Of(
            asked?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            "--solvers",
            Solvers.Names,
            job.Warn
        );
        using var contest = new Contest(job);
        return contest.Run(choice, runs, job.Parsed.GetValue<bool>("--resume"));
    }

    private static Comparison Merge(Job job, string[] sources)
    {
        if (Array.Find(NotForMerging, IsGiven) is { } idle)
            throw new InputException($"--merge runs nothing, so {idle} would have no effect. Leave one of them out.");

        Comparison[] parts = Array.ConvertAll(sources, ComparisonFiles.Read);
        if (Array.FindIndex(parts, part => part.Problem != parts[0].Problem) is >= 0 and int odd)
        {
            throw new InputException(
                $"{sources[odd]}: its scene, config or budget is not that of {sources[0]}, "
                    + "so their scores cannot be compared. "
                    + "Merge jobs that differ only in --solvers, --seed and --runs."
            );
        }

        job.OpenLog();
        Comparison merged = (parts[0] with { LeftOut = [.. parts.SelectMany(part => part.LeftOut)] }).With(
            parts.SelectMany(part => part.Runs)
        );
        if (parts.Sum(part => part.Runs.Count) - merged.Runs.Count is > 0 and int repeats)
            job.Warn($"{repeats} runs repeat a solver and seed, and count once. Give each job its own --seed or --solvers.");
        foreach (ComparedRun run in merged.Runs)
        {
            string source = sources[Array.FindIndex(parts, part => part.Runs.Contains(run))];
            string result = Path.Combine(
                Directory.Exists(source) ? source : Path.GetDirectoryName(source)!,
                ComparisonFiles.ResultName(run)
            );
            if (File.Exists(result))
                AtomicFile.Write(job.Folder[ComparisonFiles.ResultName(run)], File.ReadAllText(result));
        }
        return merged;

        bool IsGiven(string name) => job.Parsed.GetResult(name) is { Tokens.Count: > 0 } or OptionResult { Implicit: false };
    }

    private static string Table(Comparison comparison) =>
        TextTable.Format([
            ["solver", "runs", "median", "min", "max", "evaluations", "views", "seconds"],
            .. comparison.Solvers.Select(s =>
                new[]
                {
                    s.Solver,
                    $"{s.Runs}",
                    $"{s.Score.Median:0.00000}",
                    $"{s.Score.Min:0.00000}",
                    $"{s.Score.Max:0.00000}",
                    $"{s.Evaluations.Median:0}",
                    $"{s.Views.Median:0}",
                    $"{s.Seconds.Median:0.00}",
                }
            ),
        ]) + (comparison.LeftOut.Count > 0 ? $"\nLeft out: {string.Join(", ", comparison.LeftOut)}\n" : "");
}
