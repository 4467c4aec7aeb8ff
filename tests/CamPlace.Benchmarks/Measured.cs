using System.Diagnostics;
using System.Text.Json.Nodes;

namespace CamPlace.Benchmarks;

/// <summary>A finished process: what it printed, its time from start to exit, and its peak memory by GNU time.</summary>
internal sealed record Measured(string Output, double Seconds, double Megabytes)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    public static Measured Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo("/usr/bin/time", ["--format=%M", program, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        long started = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? new(
                output,
                Stopwatch.GetElapsedTime(started).TotalSeconds,
                double.Parse(error.Result.TrimEnd().Split('\n')[^1]) * 1024 / 1e6
            )
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {error.Result}");
    }
}
