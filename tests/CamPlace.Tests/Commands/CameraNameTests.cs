using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

public sealed class CameraNameTests : IDisposable
{
    private const string AtDoor = "position: [2, 0.2, 2.5], yaw_deg: 90, pitch_deg: -30";
    private const string AtBack = "position: [2, 4.8, 2.5], yaw_deg: -90, pitch_deg: -30";
    private const string Heading = "name,x,y,z,yaw_deg,pitch_deg\n";

    private readonly Workshop shop = new();

    [Theory]
    [InlineData("''")]
    [InlineData("' '")]
    public void Fixed_camera_with_a_blank_name_counts_as_one_with_none(string blank)
    {
        JsonNode unnamed = shop.Run("optimize", "--json", "--set", $"cameras.fixed=[{{{AtDoor}}}]").Json;

        JsonNode result = shop.Run("optimize", "--json", "--set", $"cameras.fixed=[{{name: {blank}, {AtDoor}}}]").Json;

        Assert.Equal("fixed1 cam1 cam2 cam3", Names(result));
        Assert.Equal((double)unnamed["score"], (double)result["score"]);
    }

    [Theory]
    [InlineData($"{{name: fixed2, {AtDoor}}}, {{{AtBack}}}", "fixed2 fixed1 cam1 cam2 cam3")]
    [InlineData($"{{name: '', {AtDoor}}}, {{name: fixed1, {AtBack}}}", "fixed2 fixed1 cam1 cam2 cam3")]
    [InlineData($"{{name: cam1, {AtDoor}}}", "cam1 cam2 cam3 cam4")]
    public void Default_names_pass_over_given_ones_and_the_result_reads_back(string cameras, string names)
    {
        JsonNode result = shop.Run("optimize", "--json", "--set", $"cameras.fixed=[{cameras}]").Json;

        Assert.Equal(names, Names(result));
        Assert.Equal(result["cameras"].ToJsonString(), EvaluateWithOwnConfig(shop.ResultPath)["cameras"].ToJsonString());
    }

    [Theory]
    [InlineData("door", "a.yaml", $"[{{name: door, {AtBack}}}]", "door door-2")]
    [InlineData("door", "a.yaml", $"[{{name: door, {AtDoor}}}]", "door")]
    [InlineData("door", "a.yaml", $"[{{name: door, fixed: true, {AtBack}}}]", "door")]
    [InlineData("''", "a.yaml", $"[{{name: ' ', {AtBack}}}, {{name: ' ', {AtDoor}}}]", "fixed1 cam1 cam2")]
    [InlineData("door", "a.csv", $"{Heading}door,2,0.2,2.5,90,-30", "door")]
    [InlineData("cam1", "a.csv", $"{Heading},2,4.8,2.5,-90,-30", "cam1 cam1-2")]
    [InlineData("door", "a.csv", $"{Heading},2,4.8,2.5,-90,-30\ncam1,3,4.8,2.5,-90,-30", "door cam2 cam1")]
    public void Given_camera_replaces_a_fixed_one_only_if_it_is_that_camera(string own, string file, string text, string names)
    {
        string installed = $"cameras.fixed=[{{name: {own}, {AtDoor}}}]";

        Ran ran = shop.Run("evaluate", "--json", "--set", installed, "--cameras", shop.Folder.Write(file, text));

        Assert.Equal(names, Names(ran.Json));
    }

    [Theory]
    [InlineData($"[{{name: door, {AtBack}}}]", "4.6 m from it. Both are scored")]
    [InlineData("[{name: door, position: [2, 0.2, 2.5], yaw_deg: 60, pitch_deg: -30}]", "door is scored as given")]
    public void Given_camera_that_differs_from_its_fixed_namesake_gets_a_warning(string cameras, string warning)
    {
        string installed = $"cameras.fixed=[{{name: door, {AtDoor}}}]";

        Ran ran = shop.Run("evaluate", "--set", installed, "--cameras", shop.Folder.Write("a.yaml", cameras));

        Assert.Matches($"warning: .*{warning}", ran.Succeeded().Error);
    }

    [Theory]
    [InlineData("''")]
    [InlineData("default")]
    public void Model_with_a_blank_or_the_default_name_survives_a_result_and_a_table(string name)
    {
        string models = $"cameras.models=[{{name: near, count: 1, range: [0, 1]}}, {{name: {name}, count: 2}}]";
        double score = (double)shop.Run("optimize", "--json", "--set", models).Json["score"];
        Camplace.Run("export", shop.Out, "--format", "csv", "--out", shop.Folder["a.csv"]).Succeeded();

        Assert.Equal(score, (double)EvaluateWithOwnConfig(shop.ResultPath)["score"]);
        Ran table = shop.Run("evaluate", "--json", "--set", models, "--cameras", shop.Folder["a.csv"]);
        Assert.Equal(score, (double)table.Json["score"]);
    }

    public void Dispose() => shop.Dispose();

    private static string Names(JsonNode result) =>
        string.Join(' ', result["cameras"].AsArray().Select(camera => (string)camera["name"]));

    private JsonNode EvaluateWithOwnConfig(string result) =>
        Camplace.Run("evaluate", "--cameras", result, "--out", shop.Folder["again"], "--json", "--no-report").Json;
}
