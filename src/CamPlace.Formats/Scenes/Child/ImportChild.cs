using System.Collections.Concurrent;
using System.ComponentModel;
using System.Runtime.InteropServices;
using CamPlace.Formats.Scenes.Child;

// The namespace is the released one. The file lies here, with both ends of the exchange.
namespace CamPlace.Formats.Scenes;

/// <summary>
/// The process that native importers run in, so that their crashes and hangs become messages. It answers jobs until its
/// standard input closes. That happens even when the parent is killed, and it then stops its converter and cleans up.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class ImportChild
{
    /// <summary>The first argument that makes camplace this process.</summary>
    public const string Verb = "--import-child";

    // Importers recurse once for each level of a model's hierarchy.
    private const int StackBytes = 64 << 20;

    /// <param name="args">The command line, from <see cref="Verb"/> on.</param>
    public static int Run(string[] args)
    {
        if (args is not [Verb] || !Console.IsInputRedirected)
            return 2;

        // A terminal signals the whole process group. The parent decides what happens then.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal => signal.Cancel = true);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, signal => signal.Cancel = true);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, signal => signal.Cancel = true);

        using var converter = new Converter();
        var jobs = new BlockingCollection<ImportJob>();
        new Thread(() => Work(jobs, converter), StackBytes) { IsBackground = true }.Start();

        using var input = new BinaryReader(Console.OpenStandardInput());
        while (ImportJob.Read(input) is { } job)
            jobs.Add(job);
        return 0;
    }

    private static void Work(BlockingCollection<ImportJob> jobs, Converter converter)
    {
        using var output = new BinaryWriter(Console.OpenStandardOutput());
        foreach (ImportJob job in jobs.GetConsumingEnumerable())
            (job.Tool == Tool.BundledAssimp ? BundledAssimp.Import(job) : converter.Convert(job)).Write(output);
    }
}
