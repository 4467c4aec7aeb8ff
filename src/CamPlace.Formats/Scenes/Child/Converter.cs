using System.ComponentModel;
using System.Diagnostics;

namespace CamPlace.Formats.Scenes.Child;

/// <summary>
/// Converts a model to GLB, OBJ or PLY with another program, in a private folder and under fixed file names.
/// Runs in the child process only. Disposing of it, from any thread, stops the program and removes the folder.
/// </summary>
internal sealed class Converter : IDisposable
{
    private const string Output = "converted.glb";
    private const string IfcOutput = "converted.obj";
    private const string DracoOutput = "converted.ply";
    private const string Script = "convert.tcl";

    // Curved faces are tessellated to within 2 mm and 20 degrees.
    private const string DrawScript = $"""
        pload MODELING XDE OCAFKERNEL
        ReadStep document model.step
        XGetOneShape shape document
        incmesh shape 2 -a 20
        WriteGltf document {Output} -nodeNameFormat prodOrInst

        """;

    // Unless it is told what to exclude, IfcConvert also leaves out rooms.
    private static readonly string[] IfcOptions = ["-q", "--use-element-step-ids", "--exclude", "entities", "IfcOpeningElement"];

    private readonly Lock gate = new();
    private DirectoryInfo? folder;
    private Process? running;
    private bool disposed;

    public Answer Convert(ImportJob job)
    {
        try
        {
            (Process process, string output) = Start(job);
            process.StandardInput.Close();
            Task<string[]> reading = Task.WhenAll(
                process.StandardOutput.ReadToEndAsync(),
                process.StandardError.ReadToEndAsync()
            );
            while (!process.WaitForExit(ImportJob.Pulse))
            {
                if (job.CheckMemory(process) is { } overrun)
                    return overrun;
            }
            if (process.ExitCode == 0 && File.Exists(output))
                return new(Outcome.Done, File.ReadAllBytes(output));

            string printed = string.Concat(reading.Result);
            string[] lines = printed.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            string reason = lines.LastOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase))
                ?? lines.LastOrDefault()
                ?? $"it ended with code {process.ExitCode}";
            bool lacksLibrary = printed.Contains("cannot open shared object", StringComparison.Ordinal);
            return new(lacksLibrary ? Outcome.Unavailable : Outcome.Failed, reason);
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or Win32Exception or InvalidOperationException)
        {
            return new(Outcome.Unavailable, failure.Message);
        }
        finally
        {
            CleanUp();
        }
    }

    public void Dispose()
    {
        lock (gate)
            disposed = true;
        CleanUp();
    }

    private (Process Process, string Output) Start(ImportJob job)
    {
        lock (gate)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            folder = Directory.CreateTempSubdirectory("camplace-import-");
            string input = "model" + job.Extension;
            File.WriteAllBytes(Path.Combine(folder.FullName, input), job.Content);

            string[] arguments = job.Tool switch
            {
                Tool.OpenCascade => ["-b", "-f", Script],
                Tool.Draco => ["-i", input, "-o", DracoOutput],
                Tool.IfcConvert => [input, IfcOutput, .. IfcOptions],
                _ => ["export", input, Output, "-fglb2"],
            };
            var start = new ProcessStartInfo(job.Program, arguments)
            {
                WorkingDirectory = folder.FullName,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            if (job.Tool == Tool.OpenCascade)
            {
                File.WriteAllText(Path.Combine(folder.FullName, Script), DrawScript);
                LinkDrawPlugins(start);
            }
            running = Process.Start(start)!;
            string output = job.Tool switch
            {
                Tool.IfcConvert => IfcOutput,
                Tool.Draco => DracoOutput,
                _ => Output,
            };
            return (running, Path.Combine(folder.FullName, output));
        }
    }

    private static void LinkDrawPlugins(ProcessStartInfo start)
    {
        if (!OperatingSystem.IsLinux() || start.FileName is not ("/usr/bin/occt-draw" or "/bin/occt-draw"))
            return;

        DrawPlugins.Link(Directory.GetDirectories("/usr/lib", "*-linux-gnu"), start.WorkingDirectory);
        start.Environment["LD_LIBRARY_PATH"] = start.WorkingDirectory;
    }

    private void CleanUp()
    {
        lock (gate)
        {
            // Finding a tree reads every process on the machine, which takes longer than decoding a small mesh.
            if (running is { HasExited: false })
                running.Kill(entireProcessTree: true);
            running?.WaitForExit();
            running?.Dispose();
            folder?.Delete(recursive: true);
            running = null;
            folder = null;
        }
    }
}
