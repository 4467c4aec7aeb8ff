using System.Collections.Concurrent;
using CamPlace.Core;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;
using CamPlace.Reporting;

namespace CamPlace.Planning;

/// <summary>Writes a result and its report.</summary>
internal static class PlanFiles
{
    private static readonly string[] ReportFiles = ["report.html", "plan.png"];

    /// <summary>Returns the paths of the files that were written. Once cancelled, it writes the result alone.</summary>
    public static IReadOnlyList<string> Write(
        LoadedProblem problem,
        Placement placement,
        string json,
        OutputFolder folder,
        SaveOptions options,
        CancellationToken cancellation
    )
    {
        string result = folder[ResultWriter.FileName];
        folder.Write(ResultWriter.FileName, json);

        // An earlier run's pictures must not stand beside this result.
        foreach (string name in ReportFiles)
            folder.Remove(name);
        if (!options.Report)
            return [result];

        try
        {
            // It is drawn in memory, so that abandoning it leaves no file half written.
            ConcurrentDictionary<string, MemoryStream> files = Abandonable.Run(DrawReport, cancellation);
            foreach (string name in ReportFiles)
                folder.Write(name, files[name].WriteTo);
            return [result, .. ReportFiles.Select(name => folder[name])];
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return [result];
        }
        catch (MachineException failure)
        {
            throw new MachineException($"{failure.Message} {result} is written, and whole.", failure);
        }

        ConcurrentDictionary<string, MemoryStream> DrawReport()
        {
            ConcurrentDictionary<string, MemoryStream> files = [];
            using var renderer = new InterruptibleRenderer(problem.Renderer(cancellation), cancellation);
            Report.Write(placement, renderer, options.Command, (name, write) => write(files[name] = new()), problem.Threads);
            return files;
        }
    }
}
