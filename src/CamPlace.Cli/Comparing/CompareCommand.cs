using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Core.Imaging;
using CamPlace.Formats.Comparisons;
using CamPlace.Optimization;
using CamPlace.Reporting.Comparisons;

namespace CamPlace.Cli.Comparing;

internal static class CompareCommand
{
    private const int DefaultRuns = 5;
    private const int MaxRuns = 100;

    public static Command Create(Host host)
    {
        Option[] options =
        [
            new Option<string>("--solvers")
            {
                HelpName = "a,b",
                Description = $"The solvers, of {string.Join(", ", Solvers.Names)}. Default: all.",
            },
            new NumberOption<int>("--runs", "N", $"Seeds for each solver. Default: {DefaultRuns}."),
            new Option<bool>("--resume") { Description = "Keep the runs that are already in --out, and do only the rest." },
            new Option<string[]>("--merge")
            {
                HelpName = "DIR...",
                Description = "Run nothing, but join the comparisons in these folders.",
                AllowMultipleArgumentsPerToken = true,
            },
        ];
        return Job.Command(host, "compare", "Run solvers side by side at one budget.", options, Run)
            .WithExamples(
                "camplace compare scene.obj --solvers rbf-bca-reuse,sbplx,greedy --runs 5 --max-views 2000",
                "camplace compare --merge job-1 job-2 --out all"
            );
    }

    private static int Run(Job job)
    {
        OutputFolder folder = job.Folder;
        Comparison comparison = job.Parsed.GetValue<string[]>("--merge") is { Length: > 0 } sources
            ? Merger.Merge(job, sources)
            : Contest(job);

        ComparisonFiles.Write(comparison, name => folder[name]);
        ComparisonPlots.Write(comparison, folder.Write);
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
        using IRenderer renderer = job.CreateRenderer(threads: 1);
        using var interruptible = new InterruptibleRenderer(renderer, job.Cancellation);
        return new Contest(job, interruptible).Run(choice, runs);
    }

    private static string Table(Comparison comparison)
    {
        string table = TextTable.Format([
            ["solver", "runs", "median", "min", "max", "evaluations", "views", "seconds"],
            .. comparison.Solvers.Select(Row),
        ]);
        return comparison.LeftOut.Count == 0 ? table : $"{table}\nLeft out: {string.Join(", ", comparison.LeftOut)}\n";
    }

    private static string[] Row(Standing standing) =>
        [
            standing.Solver,
            $"{standing.Runs}",
            $"{standing.Score.Median:0.00000}",
            $"{standing.Score.Min:0.00000}",
            $"{standing.Score.Max:0.00000}",
            $"{standing.Evaluations.Median:0}",
            $"{standing.Views.Median:0}",
            $"{standing.Seconds.Median:0.00}",
        ];
}
