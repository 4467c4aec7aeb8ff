using System.Diagnostics;

namespace CamPlace.Tests.Support;

/// <summary>Runs other processes and keeps what they print.</summary>
internal static class Programs
{
    /// <summary>Long enough for the slowest machine. It turns a hang into a failure.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static Process Start(ProcessStartInfo start)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        return Process.Start(start);
    }

    public static Ran Finish(this Process process)
    {
        using (process)
        {
            string output = null,
                error = null;
            Thread[] readers =
            [
                new(() => output = process.StandardOutput.ReadToEnd()),
                new(() => error = process.StandardError.ReadToEnd()),
            ];
            Array.ForEach(readers, reader => reader.Start());
            if (!process.WaitForExit(Patience))
                process.Kill(entireProcessTree: true);
            Array.ForEach(readers, reader => reader.Join());
            process.WaitForExit();
            return new(process.ExitCode, output, error);
        }
    }
}
