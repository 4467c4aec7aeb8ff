using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

/// <summary>Files that the first release wrote. Every later version must open them whole.</summary>
public sealed class Format1Tests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly JsonNode stored = JsonNode.Parse(File.ReadAllText(Fixture("result.json")));

    [Theory]
    [InlineData("result.json")]
    [InlineData("config.yaml")]
    public void Result_evaluates_to_its_score_and_cameras_with_either_config(string config)
    {
        JsonNode again = Run("evaluate", "--config", Fixture(config), "--cameras", Fixture("result.json")).Json;

        Assert.Equal((double)stored["score"], (double)again["score"], 0.0005);
        Assert.All(stored["cameras"].AsArray().Zip(again["cameras"].AsArray()), pair =>
            Assert.All(pair.First.AsObject().Where(member => member.Key != "contribution"), member =>
                Assert.True(JsonNode.DeepEquals(member.Value, pair.Second[member.Key]), member.Key)
            )
        );
    }

    [Fact]
    public void Result_exports()
    {
        Camplace.Run("export", Fixture("result.json"), "--format", "csv", "--out", folder["cameras.csv"]).Succeeded();

        Assert.Equal(
            ["door", "cam1", "cam2"],
            File.ReadLines(folder["cameras.csv"]).Skip(1).Select(line => line.Split(',')[0].Trim('"'))
        );
    }

    /// <summary>The result is that of the interrupted run which left the checkpoint.</summary>
    [Fact]
    public void Checkpoint_resumes_and_loses_nothing()
    {
        File.Copy(Fixture("checkpoint.bin"), folder["checkpoint.bin"]);

        Ran ran = Run("optimize", "--config", Fixture("config.yaml"), "--resume");

        Assert.Contains("Resuming", ran.Error);
        Assert.InRange((double)ran.Json["score"], (double)stored["score"], 1);
    }

    public void Dispose() => folder.Dispose();

    private static string Fixture(string name) => Repository.File($"tests/CamPlace.Tests/Fixtures/Format1/{name}");

    private Ran Run(params string[] arguments) => Camplace.Run([.. arguments, "--out", folder.Root, "--json", "--no-report"]);
}
