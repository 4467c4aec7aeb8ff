using System.Text.Json.Nodes;

namespace CamPlace.Tests.Commands;

public sealed class UsageTests : IDisposable
{
    private readonly Workshop shop = new();

    [Fact]
    public void No_command_shows_the_help_and_is_still_bad_usage()
    {
        Ran ran = Camplace.Run();

        Assert.Equal(2, ran.Code);
        Assert.StartsWith(Camplace.Run("--help").Out, ran.Error);
    }

    [Theory]
    [InlineData("help", "--help")]
    [InlineData("help evaluate", "evaluate --help")]
    public void Help_is_a_command_too(string command, string option) =>
        Assert.Equal(Camplace.Run(option.Split(' ')).Succeeded().Out, Camplace.Run(command.Split(' ')).Succeeded().Out);

    [Fact]
    public void Help_names_the_objectives() =>
        Assert.Matches("--objective .*visual-hull, coverage, .*paths", Camplace.Run("help", "optimize").Out);

    [Theory]
    [InlineData("optimise room.obj", "'optimise' is no command. Did you mean 'optimize'?")]
    [InlineData("help eval", "Did you mean 'evaluate'?")]
    [InlineData("run room.obj", "Did you mean 'optimize'?")]
    [InlineData("version", "Did you mean '--version'?")]
    [InlineData("room.obj", "Did you mean 'camplace optimize room.obj'?")]
    [InlineData("cell.yaml", "Did you mean 'camplace optimize --config cell.yaml'?")]
    [InlineData("xyzzy", "'xyzzy' is no command. See")]
    [InlineData("--cams 4", "Put a command before it")]
    [InlineData("optimize room.obj --cameras 4", "Did you mean '--cams'? --cameras is an option of evaluate, edit.")]
    [InlineData("optimize room.obj --views=4", "Did you mean '--max-views'?")]
    [InlineData("optimize room.obj -o plan", "Did you mean '--out'?")]
    [InlineData("optimize room.obj --xyzzy", "unknown option '--xyzzy'. See")]
    [InlineData("optimize room.obj --orientation=portrait", "Did you mean '--set cameras.orientation=portrait'?")]
    [InlineData("optimize room.obj –cams 4", "Did you mean '--cams'?")]
    [InlineData("inspect room.obj 4", "Did you mean '--cams 4'?")]
    [InlineData("inspect room.obj cameras.count=4", "Did you mean '--set cameras.count=4'?")]
    [InlineData("evaluate room.obj rig.csv", "'--cameras' is required. A result")]
    [InlineData("export plan", "'--format' is required. The format to write: colmap")]
    [InlineData("export --format csv", "'RESULT' is required.")]
    [InlineData("evaluate --camera rig.csv", "Did you mean '--cameras'?")]
    [InlineData("export plan --fromat csv", "Did you mean '--format'?")]
    [InlineData("inspect room.obj --set fov_deg=90", "Did you mean 'cameras.fov_deg'?")]
    [InlineData("inspect room.obj --set fov=90", "Did you mean 'cameras.fov_deg'?")]
    [InlineData("inspect room.obj --set solver_seed=2", "Did you mean 'solver.seed'?")]
    [InlineData("inspect room.obj --set objective=coverage", "objective.type=")]
    public void Near_miss_gets_the_right_word(string arguments, string message) =>
        Assert.Contains(message, Camplace.Run(arguments.Split(' ')).Refusal());

    [Theory]
    [InlineData("a.rvt", "Export > IFC")]
    [InlineData("a.dwg", "ASCII DXF")]
    [InlineData("a.skp", "DAE or GLB")]
    [InlineData("a.usd", "glTF")]
    [InlineData("a.e57", "Export a mesh")]
    public void Closed_format_gets_the_export_of_its_program(string file, string message) =>
        Assert.Contains(message, shop.Run("optimize", shop.Folder.Write(file, "closed")).Refusal());

    [Theory]
    [InlineData("rom.obj")]
    [InlineData("room")]
    public void Mistyped_file_gets_the_one_beside_it(string name) =>
        Assert.EndsWith("Did you mean 'room.obj'?", shop.Run("optimize", shop.Folder[name]).Refusal());

    [Fact]
    public void Model_given_as_the_config_is_called_so() =>
        Assert.Contains("name it without --config", Camplace.Run("inspect", "--config", shop.Folder["room.obj"]).Refusal());

    [Fact]
    public void Objective_and_field_of_view_beat_the_config()
    {
        JsonNode result = shop.Run("optimize", "--objective", "coverage", "--fov", "90", "--json").Json;

        Assert.Equal("coverage", (string)result["objective"]);
        Assert.Equal(90, (double)result["config"]["cameras"]["fov_deg"]);
    }

    [Fact]
    public void Field_of_view_that_no_model_takes_is_pointed_out() =>
        Assert.Contains(
            "--fov has no effect",
            shop.Run("optimize", "--fov", "90", "--set", "cameras.models=[{name: dome, fov_deg: 50}]").Succeeded().Error
        );

    public void Dispose() => shop.Dispose();
}
