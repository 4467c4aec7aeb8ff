using System.Runtime.InteropServices;

namespace CamPlace.Cli.Running;

/// <summary>Turns SIGINT and SIGTERM into a cancellation, so that a run can write what it has.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>How long abandoned work gets to stop its child process and remove its temporary files.</summary>
    private static readonly TimeSpan CleanUpTime = TimeSpan.FromSeconds(1);

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    /// <summary>The exit code for the signal that came.</summary>
    public int Code { get; private set; }

    public void ListenToSignals()
    {
        ListenTo(PosixSignal.SIGINT, ExitCode.Interrupted);
        ListenTo(PosixSignal.SIGTERM, ExitCode.Terminated);
    }

    public void Raise(int code)
    {
        Code = Code == 0 ? code : Code;
        source.Cancel();
    }

    /// <summary>Runs work that may not watch the token, and stops waiting for it soon after a signal.</summary>
    /// <exception cref="OperationCanceledException">A signal came first.</exception>
    public T Abandonable<T>(Func<T> work)
    {
        Token.ThrowIfCancellationRequested();
        Task<T> task = Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        WaitHandle finished = ((IAsyncResult)task).AsyncWaitHandle;
        if (WaitHandle.WaitAny([Token.WaitHandle, finished]) == 0)
        {
            finished.WaitOne(CleanUpTime);
            Token.ThrowIfCancellationRequested();
        }
        return task.GetAwaiter().GetResult();
    }

    public void Dispose()
    {
        registrations.ForEach(registration => registration.Dispose());
        source.Dispose();
    }

    private void ListenTo(PosixSignal signal, int code)
    {
        registrations.Add(PosixSignalRegistration.Create(signal, Handle));

        void Handle(PosixSignalContext context)
        {
            context.Cancel = true;
            Raise(code);
        }
    }
}
