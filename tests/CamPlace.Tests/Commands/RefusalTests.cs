using CamPlace.Cli.Running;
using CamPlace.Core;
using CamPlace.Formats.Files;
using CamPlace.Planning;

namespace CamPlace.Tests.Commands;

public sealed class RefusalTests : IDisposable
{
    private readonly Workshop shop = new();

    [Theory]
    [InlineData("missing.obj", "missing.obj: no such scene file")]
    [InlineData("--cams 0", "0 cameras")]
    [InlineData("--cams six", "--cams: 'cameras.count' is 'six', which is not a number")]
    [InlineData("--camz 3", "unknown option '--camz'")]
    [InlineData("--threads 0", "--threads")]
    [InlineData("--threads many", "--threads: cannot read 'many'. Give a whole number")]
    [InlineData("--require 0,001", "--require: cannot read '0,001'")]
    [InlineData("plan.yaml", "put --config before it")]
    [InlineData("--renderer vulkan", "Use one of auto, cpu, gl")]
    [InlineData("--solver simplex", "there is no solver 'simplex'")]
    [InlineData("--max-views 2", "Allow at least 3")]
    [InlineData("--require 95", "Give a share from 0 to 1")]
    [InlineData("--fewest", "--require")]
    [InlineData("--set solver.beta_cycle=[1.5]", "from 0 to below 1")]
    [InlineData("--set cameras.yaw_step_deg=1e-320", "from 0.001 to 360")]
    [InlineData("--set solver.start=nowhere.json", "there is no file")]
    [InlineData("--set scene.dynamic=forklift*", "'forklift*' matches no object")]
    [InlineData("--set objective.survive_failures=3", "no camera is left")]
    [InlineData("--set cameras.range=[50,60]", "nothing of it can be seen")]
    [InlineData("--set cameras.mount.box={min:\t[0.2,2.2,0.5],max:\t[0.8,2.8,1]}", "cameras.mount")]
    [InlineData("--set region.voxels=[9000,9000,9000]", "limit")]
    public void Bad_input_gives_one_message_and_leaves_the_earlier_result(string arguments, string message)
    {
        shop.Folder.Write("out/result.json", "earlier");
        shop.Folder.Write("out/report.html", "earlier");

        Assert.Contains(message, shop.Run("optimize", arguments.Split(' ')).Refusal());
        Assert.Equal(
            ("earlier", "earlier"),
            (File.ReadAllText(shop.ResultPath), File.ReadAllText(shop.Folder["out/report.html"]))
        );
    }

    [Fact]
    public void Broken_scene_leaves_the_earlier_log_and_makes_no_new_folder()
    {
        shop.Folder.Write("room.obj", "v 0 0 0\nv 1 0 0\nf 1 2 9\n");

        Assert.Contains("room.obj:3", shop.Run("optimize").Refusal());
        Assert.False(Directory.Exists(shop.Out));

        string log = shop.Folder.Write("out/camplace.log", "earlier");
        shop.Run("optimize").Refusal();
        Assert.Equal("earlier", File.ReadAllText(log));
    }

    [Theory]
    [InlineData("", "camplace --help")]
    [InlineData("evaluate scene.obj", "'--cameras' is required")]
    [InlineData("evaluate --cameras rig.csv --tolerance-m 0,03", "--tolerance-m: cannot read '0,03'")]
    [InlineData("optimize --require", "'--require'")]
    [InlineData("bench", "there is no scene")]
    public void Bad_usage_points_to_the_help(string arguments, string message) =>
        Assert.Contains(message, Camplace.Run(arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refusal());

    [Fact]
    public void Unwritable_folder_is_found_before_the_scene_is_read()
    {
        string belowAFile = Path.Combine(shop.Config, "out");

        Assert.Contains("cannot write here", Camplace.Run("optimize", "missing.obj", "--out", belowAFile).Refusal());
    }

    [Fact]
    public void Second_run_on_one_folder_is_refused_until_the_first_ends()
    {
        using (new OutputFolder(shop.Out))
            Assert.Contains("another camplace run", Camplace.Start(shop.Arguments("optimize")).Finish().Refusal());

        shop.Run("optimize").Succeeded();
    }

    [Fact]
    public void Full_disk_is_named_and_leaves_the_earlier_file_whole()
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full, which fails as a full disk does.");
        string path = shop.Folder.Write("out/result.json", "earlier");

        MachineException failure = Assert.Throws<MachineException>(() => AtomicFile.Write(path, draft =>
            {
                draft.WriteByte(1);
                using var full = new FileStream("/dev/full", FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                full.WriteByte(1);
            }));

        Assert.Contains("the disk is full", failure.Message);
        Assert.Equal("earlier", File.ReadAllText(Assert.Single(Directory.GetFiles(shop.Out))));
    }

    [Theory]
    [InlineData("schema >/dev/full", 3)]
    [InlineData("inspect missing.obj 2>/dev/full", 2)]
    public void Standard_stream_on_a_full_disk_is_no_crash(string command, int code)
    {
        Assert.SkipUnless(File.Exists("/dev/full"), "Needs /dev/full, which fails as a full disk does.");

        Ran ran = Programs.Start(new(Needs.Program("bash", "bash"), ["-c", $"\"$0\" {command}", Camplace.Executable])).Finish();

        Assert.Equal(code, ran.Code);
    }

    [Fact]
    public void Folder_in_the_place_of_the_report_is_named()
    {
        Directory.CreateDirectory(shop.Folder["out/report.html"]);

        Assert.Contains("report.html: cannot write here", shop.Run("optimize").Refusal());
    }

    [Fact]
    public void Example_that_is_refused_leaves_no_file_in_the_way_of_the_next_try()
    {
        Camplace.Run("init", "--example", "--out", shop.Out, "--set", "scene.dynamic=forklift").Refusal();

        Assert.Empty(Directory.GetFiles(shop.Out));
    }

    [Theory]
    [InlineData("room.obj")]
    [InlineData("out/result.json")]
    public void Export_does_not_replace_what_it_is_made_from(string input)
    {
        shop.Run("optimize").Succeeded();

        Ran ran = Camplace.Run("export", shop.Out, "--format", "gltf", "--out", shop.Folder[input]);

        Assert.Contains("would replace", ran.Refusal());
    }

    [Fact]
    public void Missing_OpenGL_is_exit_code_3_with_what_to_install()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs SDL's EGL path.");

        Ran ran = Camplace
            .Start(
                shop.Arguments("optimize", "--renderer", "gl"),
                ("SDL_EGL_LIBRARY", "none.so"),
                ("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json")
            )
            .Finish();

        Assert.Equal(3, ran.Code);
        Assert.Contains("apt install libegl1", ran.Error);
    }

    [Fact]
    public void Bug_is_exit_code_70_and_its_trace_goes_to_the_log()
    {
        using var interruption = new Interruption();
        var host = new Host([], TextWriter.Null, TextWriter.Null, interruption);
        var command = Job.Command(host, "faulty", "", [], job =>
            job.Folder is null ? 0 : throw new InvalidOperationException("planted")
        );

        Exception bug = Record.Exception(() =>
            command.Parse(["--out", shop.Out]).Invoke(new() { EnableDefaultExceptionHandler = false })
        );

        (int code, string message) = ExitCode.Explain(bug, interruption);
        Assert.Equal(70, code);
        Assert.DoesNotContain("   at ", message);
        Assert.Matches("planted\n   at ", File.ReadAllText(Path.Combine(shop.Out, "camplace.log")).ReplaceLineEndings("\n"));
    }

    public void Dispose() => shop.Dispose();
}
