using System.Collections.Concurrent;
using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;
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

        // A mistake in the config is named before a folder is made for it.
        _ = job.Config;
        folder = job.Folder;
    }

    public double? Required { get; }

    public static Option[] Options() =>
        [
            new NumberOption<double>("--require", "SCORE", "Exit with code 1 if the score, from 0 to 1, is lower."),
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
        folder.Write(ResultWriter.FileName, json);

        // An earlier run's pictures must not stand beside this result.
        foreach (string name in ReportFiles)
            folder.Remove(name);
        List<string> files = [ResultWriter.FileName, .. WriteReport(placement), RunLog.FileName];

        string summary = PlacementText.Format(placement, paragraphs, files.Select(name => folder[name]));
        job.FileLog.Information("Outcome:\n{Summary}", summary.TrimEnd());
        job.Print(() => json, () => summary);

        if (job.Cancellation.IsCancellationRequested)
            return job.Host.Interruption.Code;
        if (Placer.WhyZero(placement) is { } reason)
            job.Warn(reason);
        if (ResultWriter.Round(placement.Score) is var score && score < Required)
        {
            job.Warn($"the score {score} is below the required {Required}.");
            return ExitCode.NotReached;
        }
        return ExitCode.Done;
    }

    /// <summary>Returns the names of the files that were written. After a signal there is no time for any.</summary>
    private string[] WriteReport(Placement placement)
    {
        if (job.Parsed.GetValue<bool>("--no-report"))
            return [];
        try
        {
            // It is drawn in memory, so that abandoning it leaves no file half written.
            ConcurrentDictionary<string, MemoryStream> files = job.Abandonable(() => DrawReport(placement));
            foreach (string name in ReportFiles)
                folder.Write(name, files[name].WriteTo);
            return ReportFiles;
        }
        catch (OperationCanceledException) when (job.Cancellation.IsCancellationRequested)
        {
            return [];
        }
        catch (MachineException failure)
        {
            throw new MachineException($"{failure.Message} {folder[ResultWriter.FileName]} is written, and whole.", failure);
        }
    }

    private ConcurrentDictionary<string, MemoryStream> DrawReport(Placement placement)
    {
        ConcurrentDictionary<string, MemoryStream> files = [];
        using var renderer = new InterruptibleRenderer(job.Renderer, job.Cancellation);
        Report.Write(placement, renderer, job.Host.CommandText, (name, write) => write(files[name] = new()), job.Threads);
        return files;
    }
}
