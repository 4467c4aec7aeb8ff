using System.CommandLine;
using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Planning;

namespace CamPlace.Cli.Placing;

/// <summary>The end of <c>optimize</c> and <c>evaluate</c>: the files, the summary and the exit code.</summary>
internal sealed class Outcome
{
    private readonly Job job;
    private readonly OutputFolder folder;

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
            new NumberOption<double>("--require", "SCORE", "Exit with 1 below this score (0 to 1) or if a privacy zone is seen."),
            new Option<bool>("--no-report") { Description = "Skip report.html and plan.png." },
        ];

    public int Deliver(Plan plan)
    {
        job.OpenLog();
        var options = new SaveOptions
        {
            Report = !job.Parsed.GetValue<bool>("--no-report"),
            Command = job.Host.CommandText,
            Required = Required,
        };
        IReadOnlyList<string> files = plan.Save(folder, options, job.Cancellation);

        string summary = PlacementText.Format(plan, [.. files, folder[RunLog.FileName]]);
        job.Log.Detail($"Outcome:\n{summary.TrimEnd()}");
        job.Print(plan.ToJson, () => summary);

        if (job.Cancellation.IsCancellationRequested)
            return job.Host.Interruption.Code;
        if (Required is not null && plan.Placement.SeesPrivacyZone)
        {
            job.Log.Warn("a privacy zone is seen, so the cameras do not pass --require, whatever their score.");
            return ExitCode.NotReached;
        }
        if (plan.Score < Required)
        {
            job.Log.Warn($"the score {plan.Score} is below the required {Required}.");
            return ExitCode.NotReached;
        }
        return ExitCode.Done;
    }
}
