using System.Diagnostics;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

/// <summary>What happens around the child process. A shell script plays the converter that crashes or hangs.</summary>
public sealed class ImportProcessTests : IDisposable
{
    private readonly TempFolder folder = new();

    private SceneConfig Step => Plain.With(folder.Write("a; touch b.step", Samples.Step));

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_small_OBJ_goes_through_Assimp_and_falls_back_where_Assimp_does_not_load()
    {
        NeedsBundledAssimp();
        var trace = new List<string>();
        SceneConfig config = new SceneConfig().With(Cell);

        var assimp = config.Load(new() { Trace = trace.Add });
        var builtIn = config.Load(new() { UsesBundledAssimp = false });

        Assert.EndsWith("BundledAssimp read it.", Assert.Single(trace));
        Assert.Equal(
            builtIn.Objects.Select(item => (item.Name, item.Role)),
            assimp.Objects.Select(item => (item.Name, item.Role))
        );
        Assert.Equal(builtIn.Area(), assimp.Area(), 1e-4);
        Assert.Throws<MachineException>(() =>
            (config with { Importer = Importer.Assimp }).Load(new() { UsesBundledAssimp = false })
        );
    }

    [Fact]
    public void A_missing_converter_is_named() =>
        Assert.Contains("occt-draw", Assert.Throws<MachineException>(() => Step.Load(new() { ProgramPath = "" })).Message);

    [Fact]
    public void A_converter_never_sees_the_name_of_the_file_and_its_error_is_passed_on() =>
        Assert.Contains(
            "(Error: -b -f convert.tcl in convert.tcl model.step)",
            Step.Refusal(Converter("echo Error: $* in *; exit 1"))
        );

    [Fact]
    public void A_crash_of_the_child_becomes_a_message() =>
        Assert.Contains("(it crashed)", Step.Refusal(Converter("rm -r \"$PWD\"; kill -9 $PPID")));

    [Fact]
    public void A_hang_becomes_a_message() =>
        Assert.Contains(
            "did not finish within the limit",
            Step.Refusal(Hanging() with { ImportPatience = TimeSpan.FromSeconds(0.1) })
        );

    [Fact]
    public async Task Cancelling_leaves_no_process_and_no_file()
    {
        using var cancellation = new CancellationTokenSource();
        SceneLoaderOptions options = Hanging();
        Task loading = Task.Run(() => SceneLoader.Load(Step, options, cancellation.Token));
        string[] traces = Traces();

        await cancellation.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => loading);
        AssertGone(traces);
    }

    [Fact]
    public void Killing_camplace_leaves_no_process_and_no_file()
    {
        string path = $"{Hanging().ProgramPath}:{Environment.GetEnvironmentVariable("PATH")}";
        using Process camplace = Camplace.Start(["bench", Step.Parts[0].File], ("PATH", path));
        string[] traces = Traces();

        camplace.Kill(entireProcessTree: false);

        AssertGone(traces);
    }

    private static void AssertGone(string[] traces)
    {
        static bool Runs(string id)
        {
            try
            {
                return !File.ReadAllText($"/proc/{id}/stat").Contains(") Z ");
            }
            catch (IOException)
            {
                return false;
            }
        }

        Assert.True(
            SpinWait.SpinUntil(
                () => !Runs(traces[0]) && !Runs(traces[1]) && !Directory.Exists(traces[2]),
                TimeSpan.FromMinutes(1)
            )
        );
    }

    /// <summary>Waits for the hanging converter, and returns its process, that of the child, and its folder.</summary>
    private string[] Traces()
    {
        Assert.True(SpinWait.SpinUntil(() => File.Exists(folder["started"]), TimeSpan.FromMinutes(1)));
        return File.ReadAllLines(folder["started"]);
    }

    private SceneLoaderOptions Hanging() =>
        Converter($"printf '%s\\n' $$ $PPID \"$PWD\" > note; mv note '{folder["started"]}'; exec sleep 600");

    private SceneLoaderOptions Converter(string script)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");
        if (OperatingSystem.IsLinux())
        {
            File.SetUnixFileMode(
                folder.Write("bin/occt-draw", $"#!/bin/sh\n{script}\n"),
                UnixFileMode.UserRead | UnixFileMode.UserExecute
            );
        }
        return new() { ProgramPath = folder["bin"] };
    }
}
