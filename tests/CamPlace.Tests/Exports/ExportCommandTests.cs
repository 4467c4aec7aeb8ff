using System.Numerics;

namespace CamPlace.Tests.Exports;

public sealed class ExportCommandTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("colmap", "colmap")]
    [InlineData("csv", "cameras.csv")]
    [InlineData("toml", "calibration.toml")]
    [InlineData("opencv", "cameras.yml")]
    [InlineData("ros", "cameras.launch.xml")]
    [InlineData("gltf", "cameras.glb")]
    public void An_exported_rig_scores_as_its_result_did(string format, string written)
    {
        double score = Evaluate(Rig(), "first");

        Camplace.Run("export", folder["first"], "--format", format).Succeeded();

        Assert.InRange(score, 0.05, 0.95);
        Assert.Equal(score, Evaluate(folder[$"first/{written}"], "second"));
    }

    [Fact]
    public void A_georeferenced_camera_keeps_its_place_among_the_triangles_in_glTF()
    {
        Evaluate(Rig(), "first");

        Camplace.Run("export", folder["first/result.json"], "--format", "gltf", "--out", folder["site.glb"]).Succeeded();

        var nodes = SharpGLTF.Schema2.ModelRoot.Load(folder["site.glb"]).LogicalNodes;
        Vector3 corner = nodes
            .Single(node => node.Mesh is not null)
            .Mesh.Primitives[0]
            .GetVertexAccessor("POSITION")
            .AsVector3Array()
            .Aggregate(Vector3.Min);
        Assert.Equal(
            0,
            Vector3.Distance(new(0.5f, 2.5f, 0.25f), nodes.Single(node => node.Name == "door").LocalMatrix.Translation - corner),
            1e-4
        );
    }

    [Fact]
    public void A_format_that_does_not_exist_gets_the_list() =>
        Assert.Contains("colmap, opencv, gltf, ros, csv", Camplace.Run("export", "result.json", "--format", "fbx").Refusal());

    [Theory]
    [InlineData("nosuch.json", "nosuch.json: no such result file")]
    [InlineData("", "the path of the result file is empty")]
    public void A_result_that_is_not_there_is_called_so(string path, string message) =>
        Assert.Contains(message, Camplace.Run("export", path, "--format", "csv").Refusal());

    [Fact]
    public void The_result_is_not_overwritten_by_its_export()
    {
        Evaluate(Rig(), "first");
        string result = folder["first/result.json"];
        string before = File.ReadAllText(result);

        Assert.Contains("--out", Camplace.Run("export", result, "--format", "csv", "--out", result).Refusal());
        Assert.Equal(before, File.ReadAllText(result));
    }

    private string Rig() =>
        folder.Write("rig.csv", "name,x,y,z,yaw_deg,pitch_deg,roll_deg,fov_deg\ndoor,400000500,2500,250,-40,-30,20,80\n");

    /// <summary>Scores cameras over a floor that lies 400 km from the origin, in millimetres with Y up.</summary>
    private double Evaluate(string cameras, string output)
    {
        folder.Write("floor.obj", "v 4e8 0 0\nv 400004000 0 0\nv 400004000 0 4000\nv 4e8 0 4000\nf 1 2 3 4\n");
        string config = folder.Write(
            "site.yaml",
            """
            scene: {units: mm, up: y, parts: [{file: floor.obj}]}
            region: {min: [400000000, 0, 0], max: [400004000, 3000, 4000], voxels: [20, 20, 20]}
            """
        );
        return (double)
            Camplace
                .Run("evaluate", "--config", config, "--cameras", cameras, "--out", folder[output], "--no-report", "--json")
                .Json["score"];
    }
}
