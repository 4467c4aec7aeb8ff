using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CamPlace.Formats.Scenes.Child;

/// <summary>
/// The parent's end of <see cref="ImportChild"/>. One child serves all files; it starts on first use and after a crash.
/// </summary>
internal sealed class ImportProcess(SceneLoaderOptions options, CancellationToken cancellation) : IDisposable
{
    private static readonly TimeSpan TimeToCleanUp = TimeSpan.FromSeconds(1);

    private readonly Dictionary<Tool, Answer> unavailable = [];
    private Process? child;

    public Answer Run(Tool tool, string extension, byte[] content)
    {
        if (unavailable.TryGetValue(tool, out Answer? answer))
            return answer;

        string? program = tool switch
        {
            Tool.SystemAssimp => FindProgram("assimp"),
            Tool.OpenCascade => FindProgram("occt-draw") ?? FindProgram("DRAWEXE"),
            Tool.IfcConvert => FindProgram("IfcConvert"),
            Tool.Draco => FindProgram("draco_decoder"),
            _ => options.UsesBundledAssimp ? "" : null,
        };
        answer = program is null ? new(Outcome.Unavailable, "it is not installed") : Ask(new(tool, program, extension, content));
        return answer.Outcome == Outcome.Unavailable ? unavailable[tool] = answer : answer;
    }

    public void Dispose() => Stop();

    private static ProcessStartInfo ChildCommand()
    {
        // The runtime's own host runs camplace.dll however this process began: as an apphost, a dotnet tool or a test.
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        string host = Path.GetFullPath(Path.Combine(runtime, "../../..", ExecutableName("dotnet")));
        string library = Path.Combine(AppContext.BaseDirectory, "camplace.dll");
        bool hasTool = runtime != AppContext.BaseDirectory && File.Exists(host) && File.Exists(library);
        ProcessStartInfo start = hasTool ? new(host, [library, ImportChild.Verb]) : ThisProgram();
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // Otherwise a crash leaves the debugger's pipes in the temporary folder.
        start.Environment["DOTNET_EnableDiagnostics"] = "0";
        return start;
    }

    /// <summary>
    /// A program that uses the library knows nothing of the child. So it is started with <see cref="StartupHook"/>, which the
    /// runtime calls in place of its Main.
    /// </summary>
    /// <exception cref="Win32Exception">The program was built with startup hooks turned off.</exception>
    private static ProcessStartInfo ThisProgram()
    {
        if (AppContext.TryGetSwitch("System.StartupHookProvider.IsSupported", out bool hasHooks) && !hasHooks)
            throw new Win32Exception("this program was built without StartupHookSupport");

        string process = Environment.ProcessPath!;
        bool isRunByHost = Path.GetFileName(process) == ExecutableName("dotnet");
        var start = new ProcessStartInfo(process, isRunByHost ? [Environment.GetCommandLineArgs()[0]] : (string[])[]);
        start.ArgumentList.Add(ImportChild.Verb);
        start.Environment["DOTNET_STARTUP_HOOKS"] = typeof(ImportProcess).Assembly.GetName().Name;
        return start;
    }

    private static string ExecutableName(string name) => OperatingSystem.IsWindows() ? name + ".exe" : name;

    // A relative entry of PATH could lead into the folder that the model came in.
    private string? FindProgram(string name) =>
        options
            .ProgramPath.Split(Path.PathSeparator)
            .Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, ExecutableName(name)))
            .FirstOrDefault(File.Exists);

    private Answer Ask(ImportJob job)
    {
        try
        {
            if (child is null)
            {
                child = Process.Start(ChildCommand())!;
                child.BeginErrorReadLine();
            }
        }
        catch (Win32Exception failure)
        {
            return new(Outcome.Unavailable, $"the import process does not start: {failure.Message}");
        }

        (Stream input, Stream output) = (child.StandardInput.BaseStream, child.StandardOutput.BaseStream);
        Task<Answer?> exchange = Task.Factory.StartNew(
            () => Exchange(job, input, output),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        Answer? overrun = Watch(child, exchange, job);
        cancellation.ThrowIfCancellationRequested();
        if (overrun is null && exchange.Result is { } answer)
            return answer;

        Stop();
        return overrun ?? new(Outcome.Failed, "it crashed");
    }

    private static Answer? Exchange(ImportJob job, Stream input, Stream output)
    {
        try
        {
            job.Write(new BinaryWriter(input));
            return Answer.Read(new BinaryReader(output));
        }
        catch (Exception failure) when (failure is IOException or ObjectDisposedException)
        {
            return null;
        }
    }

    /// <summary>Waits for the answer. Returns which allowance the child overran, if it did.</summary>
    private Answer? Watch(Process process, Task exchange, ImportJob job)
    {
        bool isSlow = job.Tool is Tool.OpenCascade or Tool.IfcConvert;
        TimeSpan time = options.ImportPatience * (1 + job.Content.Length / 5e6) * (isSlow ? 4 : 1);
        for (var clock = Stopwatch.StartNew(); !exchange.Wait(ImportJob.Pulse, cancellation);)
        {
            if (clock.Elapsed > time)
                return new(Outcome.Overran, $"it did not finish within the limit of {time.TotalSeconds:0} s");
            if (job.CheckMemory(process) is { } overrun)
                return overrun;
        }
        return null;
    }

    private void Stop()
    {
        using Process? process = child;
        child = null;
        process?.StandardInput.BaseStream.Dispose();
        if (process?.WaitForExit(TimeToCleanUp) == false)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(TimeToCleanUp);
        }
    }
}
