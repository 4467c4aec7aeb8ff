using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Placing;
using CamPlace.Formats.Files;
using CamPlace.Formats.Results;
using CamPlace.Optimization;
using CamPlace.Reporting;

namespace CamPlace.Cli.Placing;

/// <summary>The end of <c>optimize</c> and <c>evaluate</c>: the files, the summary and the exit code.</summary>
internal sealed class Outcome
{
    private static readonly string[] ReportFiles = ["report.html", "plan.png"];

    private readonly Job job;
    private readonly OutputFolder folder;
    private readonly Dictionary<string, object> extras = [];
    private readonly List<string> paragraphs = [];

    /// <summary>Checks all that delivery will need, before any work is done.</summary>
    public Outcome(Job job)
    {
        this.job = job;
        Required = job.Parsed.GetValue<double?>("--require");
        if (Required is not (null or >= 0 and <= 1))
            throw new InputException($"--require: {Required} is not a score. Give a share from 0 to 1, such as 0.95.");
        _ = job.Config;
        folder = job.Folder;
    }

    public double? Required { get; }

    public static Option[] Options() =>
        [
            new Option<double?>("--require")
            {
                HelpName = "SCORE",
                Description = "Exit with code 1 if the score, from 0 to 1, is lower.",
            },
            new Option<bool>("--no-report") { Description = "Skip report.html and plan.png." },
        ];

    /// <summary>Adds a member to the result, and its account to the summary.</summary>
    public void Add(string key, object value, string account)
    {
        extras[key] = value;
        paragraphs.Add(account);
    }

    public int Deliver(Placement placement)
    {
        string json = ResultWriter.ToJson(placement, extras);
        AtomicFile.Write(folder[ResultWriter.FileName], json);

        // An earlier run's pictures must not stand beside this result.
        foreach (string name in ReportFiles)
            File.Delete(folder[name]);
        List<string> files = [ResultWriter.FileName, .. WriteReport(placement), RunLog.FileName];

        string summary = PlacementText.Format(placement, paragraphs, files.Select(name => folder[name]));
        job.FileLog.Information("Outcome:\n{Summary}", summary.TrimEnd());
        job.Print(() => json, () => summary);

        if (job.Cancellation.IsCancellationRequested)
            return job.Host.Interruption.Code;
        if (ResultWriter.Round(placement.Score) is var score && score < Required)
        {
            job.Warn($"the score {score} is below the required {Required}.");
            return ExitCode.NotReached;
        }
        return ExitCode.Done;
    }

    private string[] WriteReport(Placement placement)
    {
        if (job.Parsed.GetValue<bool>("--no-report") || placement.Search?.StoppedBy == StopReason.Interrupted)
            return [];
        Report.Write(
            placement,
            job.Renderer,
            job.Host.CommandText,
            (name, write) => AtomicFile.Write(folder[name], write),
            job.Threads
        );
        return [.. ReportFiles.Where(name => File.Exists(folder[name]))];
    }
}
