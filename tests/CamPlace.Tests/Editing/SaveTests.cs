using System.Diagnostics;
using System.Text.Json.Nodes;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;
using CamPlace.Formats.Starters;
using CamPlace.Tests.Commands;
using static CamPlace.Tests.Editing.RunningEditor;

namespace CamPlace.Tests.Editing;

public sealed class SaveTests : IDisposable
{
    private readonly Hall hall = new();

    public void Dispose() => hall.Dispose();

    public static TheoryData<string> ShippedConfigs =>
        ["accuracy", "camera-models", "coverage", "failures", "inspection", "mounts", "occlusion", "paths", "shop"];

    [Fact]
    public void Save_writes_its_four_files_and_leaves_the_users_config_untouched()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);

        editor.Do("save");

        Assert.Equal(["edited.yaml", "plan.png", "report.html", "result.json"], FilesIn(hall.Out));
        Assert.Equal(Hall.Yaml, File.ReadAllText(hall.Config));
        Assert.False((bool)editor.State["hasUnsavedWork"]);
        Assert.DoesNotContain("draft", editor.Stop().Error);
    }

    [Theory]
    [MemberData(nameof(ShippedConfigs))]
    public void Evaluate_gives_the_score_of_the_page_from_either_saved_file(string name)
    {
        string[] quick = ["--set", "region.voxels=null", "--set", "region.voxel_size_m=0.3", "--renderer", "cpu"];
        using RunningEditor editor = hall.Open(["--config", Repository.File($"configs/{name}.yaml"), .. quick]);
        JsonNode corner = editor.State["floor"]["focus"]["topLeft"];
        foreach (double step in (double[])[0, 1, 3])
            editor.AddCamera((double)corner["x"] + step, (double)corner["y"]);
        editor.Do("pinCamera", new { index = 0, isPinned = true });

        editor.Do("save");

        Assert.True(editor.Score > 0);
        Assert.Equal(editor.Score, (double)hall.Run("evaluate", "--cameras", hall.Out)["score"]);
        JsonNode withConfig = hall.Run("evaluate", "--config", hall.Saved("edited.yaml"), "--cameras", hall.Out);
        Assert.Equal(editor.Score, (double)withConfig["score"]);
    }

    [Fact]
    public void Every_shipped_config_keeps_each_value_in_the_yaml_that_is_saved() =>
        Assert.All(Directory.GetFiles(Repository.File("configs"), "*.yaml"), path =>
        {
            Config config = ConfigFile.Read(path).Config;
            string yaml = CommentedYaml.Write(config, hall.Folder.Root, new Dictionary<string, IReadOnlyList<string>>());
            Config saved = ConfigFile.Read(hall.Folder.Write("saved.yaml", yaml)).Config;
            Assert.Equal(RecordWriter.ToJson(config), RecordWriter.ToJson(saved));
        });

    [Theory]
    [InlineData("null")]
    [InlineData("a: [b] # \"c\" \\ 'd'")]
    [InlineData("Küche 📷 <b>")]
    [InlineData("007")]
    public void Name_comes_back_from_the_saved_config_as_it_was_typed(string name)
    {
        using (RunningEditor editor = hall.Edit())
        {
            editor.AddCamera(1, 1);
            editor.Do("renameCamera", new { index = 0, name });
            editor.Do("pinCamera", new { index = 0, isPinned = true });
            editor.Do("save");
        }

        using RunningEditor again = hall.Open(hall.Saved("edited.yaml"));
        JsonNode camera = Assert.Single(again.Cameras);
        Assert.Equal((name, true), ((string)camera["name"], (bool)camera["isPinned"]));
    }

    [Fact]
    public void Fixed_cameras_of_a_file_are_scored_once_and_stay_in_their_file()
    {
        string table = hall.Folder.Write("installed.csv", "name,x,y,z,yaw_deg,pitch_deg\nold,7,5,2,-140,-20\n");
        using (RunningEditor editor = hall.Edit($"cameras.fixed='{table}'"))
        {
            editor.AddCamera(1, 1);
            editor.Do("save");
            Assert.Equal(editor.Score, (double)hall.Run("evaluate", "--cameras", hall.Out)["score"]);
        }

        using RunningEditor again = hall.Open(hall.Out);
        Assert.Equal([false, true], again.Cameras.Select(camera => (bool)camera["isFixed"]));
        Assert.Equal(table, Assert.Single(ConfigFile.Read(hall.Saved("edited.yaml")).Config.Cameras.Fixed).File);
    }

    [Fact]
    public void Saved_config_that_the_user_has_changed_is_not_overwritten()
    {
        using RunningEditor editor = hall.Edit();
        editor.Do("save");
        editor.Do("save");
        Assert.Equal(["edited.yaml"], FilesIn(hall.Out));
        File.AppendAllText(hall.Saved("edited.yaml"), "# mine");

        editor.Do("save");

        Assert.EndsWith("# mine", File.ReadAllText(hall.Saved("edited.yaml")));
        Assert.Contains("edited-2.yaml", editor.Notice);
    }

    [Fact]
    public void Result_that_another_run_wrote_meanwhile_stays_and_the_save_goes_to_a_new_folder()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        Camplace.Run("optimize", "--config", hall.Config, "--out", hall.Out, "--no-report").Succeeded();
        string theirs = File.ReadAllText(hall.Saved("result.json"));

        editor.Do("save");

        Assert.Equal(theirs, File.ReadAllText(hall.Saved("result.json")));
        Assert.Contains("changed on disk", editor.Notice);
        Assert.Equal(editor.Score, (double)hall.Run("evaluate", "--cameras", hall.Saved("edited"))["score"]);
    }

    [Fact]
    public void Saved_result_outlasts_any_number_of_later_runs_in_its_folder()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        editor.Do("save");
        string saved = File.ReadAllText(hall.Saved("result.json"));

        foreach (string degrees in (string[])["40", "50", "60"])
            Camplace.Run("evaluate", "--cameras", hall.Out, "--out", hall.Out, "--fov", degrees, "--no-report").Succeeded();

        Assert.Equal(saved, File.ReadAllText(hall.Saved("earlier/plan-1/result.json")));
    }

    [Fact]
    public void Scene_file_that_changed_meanwhile_is_scored_as_it_is_now_and_the_user_is_told()
    {
        using var shop = new Workshop();
        using RunningEditor editor = hall.Open(shop.Config);
        editor.AddCamera(0.1, 0.1);
        shop.Folder.Write("room.obj", Workshop.Cuboid("room", 0, 0, 0, 4, 5, 3));

        editor.Do("save");

        Assert.Contains("The scene's files changed on disk", editor.Notice);
        Assert.Equal((double)hall.Run("evaluate", "--cameras", hall.Out)["score"], (double)hall.Result["score"]);
    }

    [Fact]
    public void Save_that_fails_leaves_the_work_unsaved_and_the_next_succeeds()
    {
        using RunningEditor editor = hall.Edit();
        editor.AddCamera(1, 1);
        using (new CamPlace.Planning.OutputFolder(hall.Out))
            Assert.Contains("another camplace run is writing here", editor.Refusal("save"));

        editor.Do("save");

        Assert.Equal(editor.Score, (double)hall.Result["score"]);
    }

    [Fact]
    public async Task Ctrl_c_ends_the_program_and_keeps_a_draft_that_evaluate_reads()
    {
        Process run = Camplace.StartInterruptible("edit", "--config", hall.Config, "--out", hall.Out, "--no-browser");
        string link = await run.StandardOutput.ReadLineAsync();
        Assert.Matches("^http://127.0.0.1:[0-9]+/[0-9a-f]{32}/$", link);
        using var http = new HttpClient(new HttpClientHandler { UseProxy = false });
        const string Add = """{"revision": 0, "command": {"do": "addCamera", "at": {"x": 1, "y": 2}}}""";
        (await http.PostAsync($"{link}plan", Json(Add))).EnsureSuccessStatusCode();

        await Process.Start(Needs.Program("bash", "bash"), ["-c", $"kill -INT {run.Id}"]).WaitForExitAsync();
        Ran ran = run.Finish();

        Assert.Equal(130, ran.Code);
        Assert.Contains($"Unsaved work is kept in {hall.Saved("draft.json")}", ran.Error);
        JsonNode scored = hall.Run("evaluate", "--cameras", hall.Saved("draft.json"));
        Assert.Equal("[1,2,2.8]", scored["cameras"][0]["position"].ToJsonString());
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public void Draft_is_restored_or_opened_whole_and_goes_once_it_is_saved(bool isRestored, bool hasCamera)
    {
        JsonNode left;
        using (RunningEditor first = hall.Edit())
        {
            first.DrawBox("zone", 1, 1, 2, 2);
            if (hasCamera)
            {
                first.AddCamera(4, 3);
                first.Do("pinCamera", new { index = 0, isPinned = true });
            }

            left = first.State;
        }

        using RunningEditor editor = isRestored ? hall.Edit() : hall.Open(hall.Saved("draft.json"));
        Assert.Equal(isRestored ? hall.Saved("draft.json") : null, (string)editor.State["earlierDraft"]);
        if (isRestored)
            editor.Do("restoreDraft");

        Assert.All(["cameras", "shapes", "score", "hasUnsavedWork"], key => Assert.Equal($"{left[key]}", $"{editor.State[key]}"));
        editor.Do("save");
        Assert.False(File.Exists(hall.Saved("draft.json")));
    }

    [Fact]
    public void Draft_that_is_opened_keeps_its_name_through_more_work()
    {
        using (RunningEditor first = hall.Edit())
            first.AddCamera(1, 1);
        using (RunningEditor second = hall.Open(hall.Saved("draft.json")))
            second.AddCamera(2, 2);

        Assert.Equal(["draft.json"], FilesIn(hall.Out));
        Assert.Equal(2, hall.Run("evaluate", "--cameras", hall.Saved("draft.json"))["cameras"].AsArray().Count);
    }

    [Fact]
    public void Draft_that_is_restored_and_undone_outlasts_other_work_and_its_saving()
    {
        using (RunningEditor first = hall.Edit())
            first.AddCamera(1, 1);
        string draft = File.ReadAllText(hall.Saved("draft.json"));

        using (RunningEditor editor = hall.Edit())
        {
            editor.Do("restoreDraft");
            Assert.NotNull(editor.Do("undo")["earlierDraft"]);
            editor.AddCamera(2, 2);
            editor.Do("save");
        }

        Assert.Equal(draft, File.ReadAllText(hall.Saved("draft.json")));
    }

    [Fact]
    public void Folder_that_is_opened_is_saved_to_and_a_plan_with_no_cameras_offers_no_report()
    {
        Camplace.Run("optimize", "--config", hall.Config, "--cams", "1", "--out", hall.Out, "--no-report").Succeeded();
        using var editor = new RunningEditor(hall.Out);

        Assert.True((bool)editor.Do("save")["hasReport"]);
        Assert.True((bool)hall.Result["edited"]);
        editor.Do("deleteCamera", new { index = 0 });
        Assert.False((bool)editor.Do("save")["hasReport"]);
    }

    [Fact]
    public void Draft_that_is_not_restored_is_not_overwritten()
    {
        foreach (double x in (double[])[1, 2])
        {
            using RunningEditor editor = hall.Edit();
            editor.AddCamera(x, 1);
        }

        Assert.Equal(1, (double)hall.Run("evaluate", "--cameras", hall.Saved("draft.json"))["cameras"][0]["position"][0]);
        Assert.Equal(2, (double)hall.Run("evaluate", "--cameras", hall.Saved("draft-2.json"))["cameras"][0]["position"][0]);
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFileSystemEntries(folder).Select(Path.GetFileName).Order();
}
