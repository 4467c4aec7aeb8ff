namespace CamPlace.Tests.Manual;

/// <summary>What <c>init --example NAME</c> writes. <see cref="PageTests"/> runs each example by its walk-through.</summary>
public sealed class ShippedExampleTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("robot-cell", "camplace.yaml robot-cell.obj")]
    [InlineData("mocap-lab", "camplace.yaml")]
    [InlineData("Shop", "camplace.yaml shop.dxf")]
    public void Example_is_understood_with_no_doubt_and_no_file_but_its_own(string name, string files)
    {
        Camplace.Run("init", "--example", name, "--out", folder.Root).Succeeded();

        Assert.Equal(files.Split(' '), Files());
        Assert.StartsWith("# A ", File.ReadAllText(folder["camplace.yaml"]));
        Camplace.Run("inspect", "--config", folder["camplace.yaml"], "--strict").Succeeded();
    }

    [Fact]
    public void Unknown_name_lists_the_examples()
    {
        string refusal = Camplace.Run("init", "--example", "store", "--out", folder.Root).Refusal();

        Assert.Matches("no example 'store'.* robot-cell .* mocap-lab .* shop ", refusal);
        Assert.Empty(Files());
    }

    [Theory]
    [InlineData("--cams 3", "edit the file")]
    [InlineData("--set cameras.fov_deg=50", "edit the file")]
    [InlineData("room.obj", "brings its own scene")]
    public void Option_that_would_have_no_effect_is_refused(string options, string remedy)
    {
        string refusal = Camplace.Run(["init", "--example", "mocap-lab", "--out", folder.Root, .. options.Split(' ')]).Refusal();

        Assert.Contains(remedy, refusal);
        Assert.Empty(Files());
    }

    [Theory]
    [InlineData("camplace.yaml")]
    [InlineData("shop.dxf")]
    public void File_is_replaced_only_when_forced(string name)
    {
        string mine = folder.Write(name, "mine");

        Assert.Contains("--force", Camplace.Run("init", "--example", "shop", "--out", folder.Root).Refusal());
        Assert.Equal([name], Files());
        Assert.Equal("mine", File.ReadAllText(mine));

        Camplace.Run("init", "--example", "shop", "--force", "--out", folder.Root).Succeeded();
        Assert.NotEqual("mine", File.ReadAllText(mine));
    }

    [Fact]
    public void Example_still_takes_the_values_of_a_switch()
    {
        Assert.Contains("there is no scene", Camplace.Run("init", "--example", "false", "--out", folder.Root).Refusal());

        Camplace.Run("init", "--example=true", "--out", folder.Root).Succeeded();
        Assert.Equal(["camplace.yaml", "robot-cell.obj"], Files());
    }

    private string[] Files() => [.. Directory.GetFiles(folder.Root).Select(Path.GetFileName).Order()];
}
