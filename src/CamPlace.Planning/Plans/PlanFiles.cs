using System.Collections.Concurrent;
using System.Text;
using CamPlace.Core;
using CamPlace.Core.Imaging;
using CamPlace.Core.Placing;
using CamPlace.Formats.Results;
using CamPlace.Reporting;
using CamPlace.Reporting.Findings;

namespace CamPlace.Planning;

/// <summary>Writes a result and its report.</summary>
internal static class PlanFiles
{
    public const string ReportName = "report.html";

    public static readonly string[] ReportFiles = [ReportName, "plan.png"];

    /// <summary>Returns the paths of the files that were written. Once cancelled, it writes the result alone.</summary>
    /// <param name="brief">Null for no report.</param>
    public static IReadOnlyList<string> Write(
        LoadedProblem problem,
        Placement placement,
        string json,
        OutputFolder folder,
        ReportBrief? brief,
        CancellationToken cancellation
    )
    {
        string result = folder[ResultWriter.FileName];
        WriteResult(json, folder, folder.Announce ?? problem.Log.Inform);

        // An earlier run's pictures must not stand beside this result.
        foreach (string name in ReportFiles)
            folder.Remove(name);
        if (brief is null)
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
            Report.Write(placement, renderer, brief, (name, write) => write(files[name] = new()), problem.Threads);
            return files;
        }
    }

    /// <summary>
    /// The earlier result is kept once the new one is on the disk, and before that takes its name. So a disk with no room
    /// leaves the earlier result in place, with its report.
    /// </summary>
    private static void WriteResult(string json, OutputFolder folder, Action<string> announce) =>
        folder.Write(ResultWriter.FileName, stream =>
        {
            stream.Write(Encoding.UTF8.GetBytes(json));
            stream.Flush();
            if (EarlierResults.Keep(folder, ReportFiles) is { } place)
                announce($"The result that this run replaces is kept in {place}.");
        });
}
