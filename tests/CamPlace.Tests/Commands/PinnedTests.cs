using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

public sealed class PinnedTests : IDisposable
{
    private const string Door = "{name: door, position: [1, 1, 2.8], yaw_deg: 40, pitch_deg: -30}";
    private const string Pinned = $"cameras.pinned={Door}";
    private const string Second = "cameras.pinned[1]={position: [3, 1, 2.8], yaw_deg: 90, pitch_deg: -30}";

    private readonly Workshop shop = new();

    public void Dispose() => shop.Dispose();

    [Fact]
    public void Pinned_camera_is_searched_around_like_a_fixed_one_but_is_counted_and_bought()
    {
        JsonNode pinned = shop.Run("optimize", "--set", Pinned, "--set", "cameras.price=100", "--json").Json;
        JsonNode installed = shop.Run("optimize", "--set", $"cameras.fixed={Door}", "--cams", "2", "--json").Json;

        JsonNode door = Assert.Single(pinned["cameras"].AsArray(), camera => (string)camera["name"] == "door");
        Assert.Equal("[1,1,2.8]", door["position"].ToJsonString());
        Assert.Null(door["fixed"]);
        Assert.Equal(300, (double)pinned["cost"]);
        Assert.Equal((double)installed["score"], (double)pinned["score"]);
    }

    [Fact]
    public void Search_can_start_from_a_result_that_holds_its_pinned_camera()
    {
        double first = (double)shop.Run("optimize", "--set", Pinned, "--json").Json["score"];

        JsonNode again = shop.Run("optimize", "--set", Pinned, "--set", $"solver.start='{shop.ResultPath}'", "--json").Json;

        Assert.Equal(3, again["cameras"].AsArray().Count);
        Assert.InRange((double)again["score"], first, 1);
    }

    [Theory]
    [InlineData("every camera is pinned", "--cams", "1")]
    [InlineData("cannot keep pinned cameras", "--fewest", "--require", "0.5")]
    [InlineData("cannot keep pinned cameras", "--budget", "500", "--set", "cameras.price=100")]
    [InlineData("'door' names two cameras", "--set", $"cameras.fixed={Door}")]
    [InlineData("not read from a file", "--set", "cameras.pinned[1]=rig.toml")]
    [InlineData("has 2 cameras, but their count is 1", "--cams", "1", "--set", Second)]
    public void Search_that_cannot_keep_them_is_refused(string cause, params string[] options) =>
        Assert.Contains(cause, shop.Run("optimize", ["--set", Pinned, .. options]).Refusal());

    [Fact]
    public void Comparison_is_refused()
    {
        Ran ran = Camplace.Run("compare", "--config", shop.Config, "--set", Pinned, "--out", shop.Out);

        Assert.Contains("cannot keep pinned cameras", ran.Refusal());
    }
}
