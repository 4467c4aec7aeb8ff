using System.Text;
using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Documents;

namespace CamPlace.Tests.Configs;

public sealed class ConfigFileTests : IDisposable
{
    internal const string Clean = """
        scene:
          parts:
            - {file: räume/room.obj, role: static}
        region: {min: [0, 0, 0], max: [4.0, 4.5, 3.0], voxels: [80, 90, 75]}
        cameras:
          count: 4
          fov_deg: 52.5
          sensor: depth
          pitch_deg: [-90, 0]
          mount:
            box: {min: [0.1, 0.1, 2.9], max: [3.9, 4.4, 2.9]}
        solver: {beta_cycle: [0.9, 0.01], max_views: 2000}

        """;

    private readonly TempFolder folder = new();

    public static TheoryData<string, byte[]> Variants =>
        new()
        {
            { "bom.yaml", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean)] },
            { "bom-and-stray-byte.yaml", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Clean + "# "), 0xE4] },
            { "utf16.yaml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean.ReplaceLineEndings("\r\n"))] },
            { "utf16be-no-mark.yaml", Encoding.BigEndianUnicode.GetBytes(Clean) },
            { "utf32.yaml", [.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(Clean)] },
            { "latin1.yaml", Encoding.Latin1.GetBytes(Clean) },
            { "old-mac.yaml", Encoding.UTF8.GetBytes(Clean.ReplaceLineEndings("\r")) },
            { "CASE.YML", Encoding.UTF8.GetBytes(Clean.Replace("cameras", "Cameras").Replace("depth", "DEPTH")) },
            { "pasted.yaml", Encoding.UTF8.GetBytes(Clean.Replace("  ", "\u00A0\u00A0").Replace("-90", "−90")) },
            { "windows.yaml", Encoding.UTF8.GetBytes(Clean.Replace('/', '\\')) },
            { "markers.yaml", Encoding.UTF8.GetBytes($"---\n# a comment\n{Clean.Replace("2000", "2e3")}...\n") },
            {
                "aliases.yaml",
                Encoding.UTF8.GetBytes(
                    Clean.Replace("count: 4", "<<: &base {count: 4, fov_deg: 1}").Replace("[0.1, 0.1", "[&edge 0.1, *edge")
                )
            },
            {
                "twin.json",
                """
            // Comments and trailing commas, as editors allow them.
            { "$schema": "camplace.schema.json",
              "scene": { "parts": [ { "file": "räume/room.obj", "role": "static", }, ], "dynamic": null },
              "region": { "min": [0, 0, 0], "max": [4, 4.5, 3], "voxels": [80, 90, 75] },
              "cameras": { "count": 4.0, "fov_deg": "52.5", /* degrees */ "sensor": "depth", "pitch_deg": [-90, 0],
                "mount": [ { "box": { "min": [0.1, 0.1, 2.9], "max": [3.9, 4.4, 2.9] } } ] },
              "solver": { "beta_cycle": [0.9, 0.01], "max_views": 2000 } }
            """u8.ToArray()
            },
        };

    [Theory]
    [MemberData(nameof(Variants))]
    public void Config_as_people_save_it_has_the_values_that_they_wrote(string name, byte[] bytes)
    {
        Config config = ConfigFile.Read(folder.Write(name, bytes)).Config;

        Assert.Equal(Path.Combine(folder.Root, "räume", "room.obj"), Assert.Single(config.Scene.Parts).File);
        Assert.Equal(
            (4, 52.5, Sensor.Depth, new(-90, 0)),
            (config.Cameras.Count, config.Cameras.FovDeg, config.Cameras.Sensor, config.Cameras.PitchDeg.Value)
        );
        Assert.Equal(new(0.1, 0.1, 2.9), Assert.Single(config.Cameras.Mount).Box.Min);
        Assert.Equal([0.9, 0.01], config.Solver.BetaCycle);
        Assert.Equal(2000, config.Solver.MaxViews);
    }

    [Theory]
    [InlineData("cameras:\n  count: 4\n  fov_degs: 70", ":3:3: unknown key 'fov_degs' under 'cameras'. Did you mean 'fov_deg'?")]
    [InlineData("fov_deg: 90", ":1:1: unknown key 'fov_deg'. Did you mean 'cameras.fov_deg'? Write 'fov_deg' under 'cameras'.")]
    [InlineData("cameras.count: 4", "Write 'count' under 'cameras'.")]
    [InlineData("cameras: {seed: 4}", "Did you mean 'solver.seed'?")]
    [InlineData("solver: {renderer: cpu}", "Write 'renderer' at the top level.")]
    [InlineData("cameras: {box: {}}", "Did you mean 'cameras.mount[0].box'?")]
    [InlineData("cameras: {tilt: [-90, 0]}", "Did you mean 'pitch_deg'?")]
    [InlineData("objective: {name: coverage}", "Here, use one of type, ")]
    [InlineData("camera: {}", ":1:1: unknown key 'camera'. Did you mean 'cameras'?")]
    [InlineData("cameras:\n  count: 4\n  count: 5", ":3:3: duplicate key 'count', first set at")]
    [InlineData("cameras: {count: 4, COUNT: 5}", ":1:21: duplicate key 'COUNT'")]
    [InlineData(
        "cameras:\n  fov_deg: 70,5",
        ":2:12: 'cameras.fov_deg' is '70,5', which is not a number. Write it with a decimal point"
    )]
    [InlineData("cameras: {fov_deg: 70,5}", "Write numbers with a decimal point, not a comma.")]
    [InlineData("cameras: {count:4}", "Put a space after the colon.")]
    [InlineData("cameras: {fov_deg: 70 deg}", "with no unit")]
    [InlineData("cameras: {fov_deg: .nan}", "Give a finite number.")]
    [InlineData("cameras: {fov_deg: 1e999}", "Give a finite number.")]
    [InlineData("cameras: {count: 2.5}", "Give a whole number")]
    [InlineData("cameras:\n  count:\n", "'cameras.count' has no value")]
    [InlineData("cameras: {sensor: dept}", "cannot be 'dept'. Did you mean 'depth'?")]
    [InlineData("cameras: {pitch_deg: [0, -90]}", "Write the lower number first.")]
    [InlineData("cameras: {resolution: 320}", "needs 2 values, but has 1")]
    [InlineData(
        "solver: {beta_cycle: [0.5, 1]}",
        ":1:28: 'solver.beta_cycle[1]' is 1, which is out of range. Give a number from 0 to below 1."
    )]
    [InlineData("solver: {beta_cycle: [-0.1]}", "out of range")]
    [InlineData("region: {min: [0,5, 0,5, 0]}", "needs 3 numbers")]
    [InlineData("scene: {parts: [{role: static}]}", "lacks the key 'file'")]
    [InlineData("scene:\n\tunits: m", "Indent with spaces, not tabs.")]
    [InlineData("# cell\nscene:\n\tunits: m\n\tup: z", ":3:1: not valid YAML")]
    [InlineData("scene: {dynamic: [*robot]}", "put it in quotes")]
    [InlineData("renderer: cpu\n---\nrenderer: gl", ":3:1: a second YAML document")]
    [InlineData("format: 2\nsomething_new: 1", "has format 2, but this camplace reads format 1. Install a newer camplace.")]
    [InlineData("just words", "needs keys with values")]
    public void Bad_config_is_refused_with_its_place_and_remedy(string yaml, string message)
    {
        string path = folder.Write("cell.yaml", yaml);

        string refusal = Assert.Throws<InputException>(() => ConfigFile.Read(path)).Message;

        Assert.StartsWith(path + ":", refusal);
        Assert.Contains(message, refusal);
    }

    [Theory]
    [InlineData("{\n \"ä\": 1 }", ":2:2: unknown key 'ä'")]
    [InlineData("{\"renderer\": \"cpu\",\n \"renderer\": \"gl\"}", ":2:2: duplicate key 'renderer'")]
    [InlineData("{\"cameras\": {\n\"count\": 4", ":2:11: not valid JSON")]
    [InlineData("{} {}", ":1:4: not valid JSON")]
    [InlineData("", ":1:1: not valid JSON")]
    public void Bad_json_is_refused_with_its_place(string json, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ConfigFile.Read(folder.Write("cell.json", json))).Message);

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        string laughs =
            "a0: &a0 [x, x]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));

        Assert.Contains(
            "limit of 100000 values",
            Assert.Throws<InputException>(() => ConfigFile.Read(folder.Write("a.yaml", laughs))).Message
        );
    }

    [Theory]
    [InlineData("deep.yaml")]
    [InlineData("deep.json")]
    public void Deep_nesting_is_refused(string name) =>
        Assert.Contains(
            "nested more than 32 deep",
            Assert.Throws<InputException>(() => ConfigFile.Read(folder.Write(name, new string('[', 1_000_000)))).Message
        );

    [Fact]
    public void Later_overrides_beat_earlier_ones_and_all_beat_the_file()
    {
        Config config = ConfigFile
            .Read(
                folder.Write("cell.yaml", Clean),
                Override.Parse("cameras.count=7"),
                Override.Parse("cameras.mount.box.max=[1, 2, 3]"),
                Override.Parse("scene.parts[1].file=robot.obj"),
                Override.Parse("solver.max_views=null"),
                Override.Of("cameras.count", "--cams", "9")
            )
            .Config;

        Assert.Equal((9, 52.5, null), (config.Cameras.Count, config.Cameras.FovDeg, config.Solver.MaxViews));
        Assert.Equal(new BoxConfig { Min = new(0.1, 0.1, 2.9), Max = new(1, 2, 3) }, config.Cameras.Mount[0].Box);
        Assert.Equal(Path.GetFullPath("robot.obj"), config.Scene.Parts[1].File);
    }

    [Theory]
    [InlineData("cameras.fov=60", "--set cameras.fov=60: unknown key 'fov' under 'cameras'. Did you mean 'fov_deg'?")]
    [InlineData("cameras.count", "--set cameras.count: there is no '='.")]
    [InlineData("cameras..count=1", "is not a key")]
    [InlineData("scene.parts[3].role=static", "has 0 items")]
    public void Bad_override_is_named(string assignment, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ConfigFile.Read(null, Override.Parse(assignment))).Message);

    [Fact]
    public void Error_found_later_is_traced_to_the_line_of_its_key()
    {
        ConfigFile file = ConfigFile.Read(folder.Write("cell.yaml", Clean));

        Assert.EndsWith(
            "cell.yaml:11:5: cameras.mount[0].box: is solid.",
            file.Locate(new("cameras.mount[0].box", "is solid.")).Message
        );
        Assert.EndsWith("cell.yaml:5:1: cameras.range: is short.", file.Locate(new("cameras.range", "is short.")).Message);
    }

    [Fact]
    public void Written_config_reads_back_the_same()
    {
        string written = RecordWriter.ToJson(ConfigFile.Read(folder.Write("cell.yaml", Clean)).Config);

        Assert.Contains("\"max\": [4, 4.5, 3]", written);
        Assert.Equal(written, RecordWriter.ToJson(ConfigFile.Read(folder.Write("again.json", written)).Config));
    }

    public void Dispose() => folder.Dispose();
}
