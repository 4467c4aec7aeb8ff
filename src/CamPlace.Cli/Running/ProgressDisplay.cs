using System.Diagnostics;
using CamPlace.Planning;
using Spectre.Console;

namespace CamPlace.Cli.Running;

/// <summary>Shows how far long work has come: a bar in a terminal, and now and then a plain line anywhere else.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.1);

    /// <summary>Runs work that reports its progress. Its first report says that the input is good, and opens the log.</summary>
    public static T Show<T>(Job job, Func<Action<PlanProgress>, T> work)
    {
        if (job.Parsed.GetValue<bool>("--quiet") || job.Parsed.GetValue<bool>("--verbose"))
            return Run((_, _) => { });
        return job.Host.IsInteractive ? ShowBar(job, Run) : ShowLines(job.Host.Error, Run);

        T Run(Action<double, string> show) =>
            work(progress =>
            {
                job.OpenLog();
                if (progress.Share is { } share)
                    show(share, progress.Status);
            });
    }

    private static T ShowLines<T>(TextWriter error, Func<Action<double, string>, T> work)
    {
        // The pauses grow, so that an hour's run does not flood a CI log.
        const double ShortestPause = 2;
        const double LongestPause = 60;
        var clock = Stopwatch.StartNew();
        double next = ShortestPause;
        return work(Show);

        void Show(double share, string status)
        {
            double seconds = clock.Elapsed.TotalSeconds;
            if (seconds < next)
                return;
            next = seconds + Math.Clamp(seconds / 2, ShortestPause, LongestPause);
            string left = share is > 0 and < 1 ? $", about {seconds / share - seconds:0} s left" : "";
            error.WriteLine($"{share * 100,3:0}%  {status}{left}");
        }
    }

    private static T ShowBar<T>(Job job, Func<Action<double, string>, T> work)
    {
        bool wantsColour = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(job.Host.Error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = wantsColour ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            }
        );
        ProgressColumn[] columns =
        [
            new ProgressBarColumn { Width = 24 },
            new PercentageColumn(),
            new RemainingTimeColumn(),
            new TaskDescriptionColumn(),
        ];

        Action<string> printPlainly = job.RunLog.PrintLine;
        job.RunLog.PrintLine = line => console.WriteLine(line);
        try
        {
            return console.Progress().AutoClear(true).Columns(columns).Start(context => work(BarOf(context)));
        }
        finally
        {
            job.RunLog.PrintLine = printPlainly;
        }
    }

    private static Action<double, string> BarOf(ProgressContext context)
    {
        ProgressTask? bar = null;
        long lastShown = 0;
        return (share, status) =>
        {
            if (Stopwatch.GetElapsedTime(lastShown) < BarInterval)
                return;
            lastShown = Stopwatch.GetTimestamp();
            bar ??= context.AddTask("starting", maxValue: 1);
            bar.Value = share;
            bar.Description = Markup.Escape(status);
        };
    }
}
