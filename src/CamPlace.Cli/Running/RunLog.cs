using System.Globalization;
using CamPlace.Formats;
using CamPlace.Formats.Files;
using CamPlace.Planning;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace CamPlace.Cli.Running;

/// <summary>
/// The account of a run, on standard error and in <c>camplace.log</c>. Events are held back from the file until the input
/// has proved good, so that a mistyped command leaves the log of the earlier run in place.
/// </summary>
internal sealed class RunLog : ILogEventSink, IDisposable
{
    public const string FileName = OutputFolder.LogName;

    /// <summary>The key of <see cref="Exception.Data"/> that tells where a bug's stack trace was logged.</summary>
    public const string TraceKey = "camplace.log";

    private const string FileOnlyProperty = "FileOnly";
    private const string Template = "{Timestamp:yyyy-MM-dd HH:mm:ss.fff} {Level:u3} {Message:l}{NewLine}{Exception}";

    private readonly (LogEventLevel File, LogEventLevel Terminal) levels;
    private readonly MessageTemplateTextFormatter plain = new("{Message:l}", CultureInfo.InvariantCulture);
    private readonly List<LogEvent> heldBack = [];
    private readonly Lock gate = new();
    private readonly ILogger both;

    /// <summary>For what the terminal shows in another form. With --verbose it is printed too.</summary>
    private readonly ILogger fileOnly;
    private Logger? file;

    public RunLog(TextWriter terminal, (LogEventLevel File, LogEventLevel Terminal) levels)
    {
        this.levels = levels;
        PrintLine = terminal.WriteLine;
        both = new LoggerConfiguration()
            .MinimumLevel.Is(levels.File < levels.Terminal ? levels.File : levels.Terminal)
            .WriteTo.Sink(this)
            .CreateLogger();
        fileOnly = both.ForContext(FileOnlyProperty, true);
    }

    /// <summary>The least level that goes anywhere.</summary>
    public PlanLogLevel LeastLevel => both.IsEnabled(LogEventLevel.Debug) ? PlanLogLevel.Debug : PlanLogLevel.Detail;

    /// <summary>Prints to the terminal. A progress bar replaces it, to keep lines above the bar.</summary>
    public Action<string> PrintLine { get; set; }

    public void Write(PlanLogLevel level, string text)
    {
        LogEventLevel severity = level switch
        {
            PlanLogLevel.Debug => LogEventLevel.Debug,
            PlanLogLevel.Warning => LogEventLevel.Warning,
            _ => LogEventLevel.Information,
        };
        (level <= PlanLogLevel.Detail ? fileOnly : both).Write(severity, "{Text}", text);
    }

    public void WriteBug(Exception bug) => fileOnly.Fatal(bug, "Internal error");

    /// <summary>Starts the file afresh with what was held back. A second call does nothing.</summary>
    public void Open(OutputFolder folder)
    {
        lock (gate)
        {
            if (file is not null)
                return;
            folder.MakeRoomForLog();
            folder.Announce = Announce;
            file = new LoggerConfiguration()
                .MinimumLevel.Is(levels.File)
                .WriteTo.File(
                    folder[FileName],
                    outputTemplate: Template,
                    formatProvider: CultureInfo.InvariantCulture,
                    fileSizeLimitBytes: null
                )
                .CreateLogger();
            heldBack.ForEach(file.Write);
        }
    }

    public void Emit(LogEvent logEvent)
    {
        lock (gate)
        {
            if (file is null)
                heldBack.Add(logEvent);
            else
                file.Write(logEvent);

            bool isForTerminal = levels.Terminal == LogEventLevel.Debug || !logEvent.Properties.ContainsKey(FileOnlyProperty);
            if (isForTerminal && logEvent.Level >= levels.Terminal)
                Print(logEvent);
        }
    }

    public void Dispose()
    {
        try
        {
            file?.Dispose();
        }
        catch (Exception failure) when (AtomicFile.IsWriteFailure(failure))
        {
            // Serilog drops the events that it cannot write, and tells only when it closes the file.
            PrintLine(Warning($"{FileName} is incomplete ({failure.Message})."));
        }
    }

    /// <summary>A warning as the terminal shows it.</summary>
    public static string Warning(string text) => $"warning: {Printable.Lines(text)}";

    /// <summary>Logs what is no warning, and prints it even with --quiet.</summary>
    private void Announce(string text)
    {
        Write(PlanLogLevel.Information, text);
        if (levels.Terminal > LogEventLevel.Information)
            PrintLine(Printable.Lines(text));
    }

    private void Print(LogEvent logEvent)
    {
        using var text = new StringWriter();
        plain.Format(logEvent, text);
        PrintLine(logEvent.Level == LogEventLevel.Warning ? Warning($"{text}") : Printable.Lines($"{text}"));
    }
}
