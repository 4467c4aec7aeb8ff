using System.Diagnostics;
using Spectre.Console;

namespace CamPlace.Cli.Running;

/// <summary>Shows how far long work has come: a bar in a terminal, and now and then a plain line anywhere else.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.1);

    /// <summary>Tells the share of the work that is done, and how to describe its state. It is cheap to call often.</summary>
    public delegate void Update(double share, Func<string> status);

    public static T Show<T>(Job job, Func<Update, T> work) =>
        job.Parsed.GetValue<bool>("--quiet") || job.Parsed.GetValue<bool>("--verbose") ? work((_, _) => { })
        : job.Host.IsInteractive ? ShowBar(job.Host.Error, work)
        : ShowLines(job.Host.Error, work);

    private static T ShowLines<T>(TextWriter error, Func<Update, T> work)
    {
        // The pauses grow, so that an hour's run does not flood a CI log.
        const double ShortestPause = 2,
            LongestPause = 60;
        var clock = Stopwatch.StartNew();
        double next = ShortestPause;
        return work(
            (share, status) =>
            {
                double seconds = clock.Elapsed.TotalSeconds;
                if (seconds < next)
                    return;
                next = seconds + Math.Clamp(seconds / 2, ShortestPause, LongestPause);
                string left = share is > 0 and < 1 ? $", about {seconds / share - seconds:0} s left" : "";
                error.WriteLine($"{share * 100,3:0}%  {status()}{left}");
            }
        );
    }

    private static T ShowBar<T>(TextWriter error, Func<Update, T> work)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new()
            {
                Out = new AnsiConsoleOutput(error),
                Ansi = AnsiSupport.Yes,
                Interactive = InteractionSupport.Yes,
                ColorSystem = string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
                    ? ColorSystemSupport.Detect
                    : ColorSystemSupport.NoColors,
            }
        );
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new ProgressBarColumn { Width = 24 },
                new PercentageColumn(),
                new RemainingTimeColumn(),
                new TaskDescriptionColumn()
            )
            .Start(context =>
            {
                ProgressTask bar = context.AddTask("starting", maxValue: 1);
                long shown = 0;
                return work(
                    (share, status) =>
                    {
                        if (Stopwatch.GetElapsedTime(shown) < BarInterval)
                            return;
                        (shown, bar.Value, bar.Description) = (Stopwatch.GetTimestamp(), share, Markup.Escape(status()));
                    }
                );
            });
    }
}
