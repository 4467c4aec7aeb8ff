using System.CommandLine;
using System.CommandLine.Parsing;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Comparing;
using CamPlace.Optimization;
using CamPlace.Planning;

namespace CamPlace.Cli.Comparing;

internal static class CompareCommand
{
    private static readonly int DefaultRuns = new CompareOptions().Runs;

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
            ? Merge(job, sources, folder)
            : Compare(job, folder);
        job.Print(comparison, () => Table(comparison));
        return job.Host.Interruption.Code;
    }

    private static Comparison Merge(Job job, string[] sources, OutputFolder folder)
    {
        if (CommonOptions.ForConfig.Concat(["--solvers", "--runs", "--resume"]).FirstOrDefault(IsGiven) is { } idle)
            throw new InputException($"--merge runs nothing, so {idle} would have no effect. Leave one of them out.");

        Comparison merged = ComparisonMerger.Merge(sources, folder, job.Log);
        job.OpenLog();
        return merged;

        bool IsGiven(string name) => job.Parsed.GetResult(name) is { Tokens.Count: > 0 } or OptionResult { Implicit: false };
    }

    private static Comparison Compare(Job job, OutputFolder folder)
    {
        string? names = job.Parsed.GetValue<string>("--solvers") ?? job.Parsed.GetValue<string>("--solver");
        var options = new CompareOptions
        {
            Solvers = names?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            Runs = job.Parsed.GetValue<int?>("--runs") ?? DefaultRuns,
            Folder = folder,
            Resume = job.Parsed.GetValue<bool>("--resume"),
        };

        // The comparison itself warns of solvers that it leaves out.
        options.Check(job.Config.Solver, warn: _ => { });
        PlanningProblem problem = job.Problem;
        return ProgressDisplay.Show(job, show => problem.Compare(options with { Progress = show }, job.Cancellation));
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
