using System.Runtime.InteropServices;

namespace CamPlace.Cli.Running;

/// <summary>Turns SIGINT and SIGTERM into a cancellation, so that a run can write what it has.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public CancellationToken Token => source.Token;

    /// <summary>The exit code for the signal that came; that of success if none has.</summary>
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
