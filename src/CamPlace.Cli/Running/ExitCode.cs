using CamPlace.Core;
using CamPlace.Formats.Files;

namespace CamPlace.Cli.Running;

internal static class ExitCode
{
    public const int Done = 0;
    public const int NotReached = 1;
    public const int BadInput = 2;
    public const int MachineLacks = 3;
    public const int Bug = 70;
    public const int Interrupted = 130;
    public const int Terminated = 143;

    /// <summary>The exit code and the one message for a failure.</summary>
    public static (int Code, string Message) Explain(Exception failure, Interruption interruption) =>
        failure switch
        {
            AggregateException { InnerExceptions: [var first, ..] } => Explain(first, interruption),
            OperationCanceledException when interruption.Token.IsCancellationRequested => (
                interruption.Code,
                "interrupted before there was a result."
            ),
            InputException => (BadInput, failure.Message),
            MachineException => (MachineLacks, failure.Message),
            OutOfMemoryException => (
                MachineLacks,
                "out of memory. Use fewer voxels, frames or triangles, or allow the process more."
            ),
            _ when AtomicFile.IsDiskFull(failure) => (
                MachineLacks,
                "cannot write the output, as its disk is full. Free some space, or send it elsewhere."
            ),
            _ => (Bug, $"internal error, please report it: {failure.GetType().Name}: {failure.Message}\n{Trace(failure)}"),
        };

    private static string? Trace(Exception bug) =>
        bug.Data[RunLog.TraceKey] is string log ? $"The stack trace is in {log}." : bug.StackTrace;
}
