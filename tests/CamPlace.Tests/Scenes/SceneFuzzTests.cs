using System.Text;
using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class SceneFuzzTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("obj")]
    [InlineData("text.stl")]
    [InlineData("binary.stl")]
    [InlineData("text.ply")]
    [InlineData("binary.ply")]
    [InlineData("dxf")]
    [InlineData("3mf")]
    [InlineData("zipped.3mf")]
    [InlineData("dae")]
    [InlineData("fbx")]
    [InlineData("3ds")]
    [InlineData("ifc")]
    [InlineData("solids.ifc")]
    [InlineData("ifczip")]
    [InlineData("gltf")]
    [InlineData("glb")]
    [InlineData("meshopt.glb")]
    [InlineData("urdf")]
    [InlineData("world")]
    [InlineData("csv")]
    public void Any_mutation_loads_as_a_finite_scene_or_is_refused(string format)
    {
        byte[] good = Good(format);
        foreach (int seed in Mutations.Seeds(200))
        {
            byte[] bytes = Mutations.Of(good, seed);
            string path = folder.Write(
                $"a.{format}",
                format == "3mf" ? ModelWriter.Zip3mf(Encoding.UTF8.GetString(bytes)) : bytes
            );
            PartConfig part =
                format == "csv"
                    ? new() { File = folder.Write("a.urdf", Samples.Urdf), JointsFile = path }
                    : new() { File = path, Frames = format == "gltf" ? 2 : null };
            try
            {
                // With no Assimp, a file that has passed all of our own parsing ends in a MachineException.
                Scene scene = AutoAxes.With(part).Load(new() { UsesBundledAssimp = false, ProgramPath = "" });
                Assert.True(double.IsFinite(scene.Bounds.Size.Length));
            }
            catch (Exception failure) when (failure is not (InputException or MachineException))
            {
                Assert.Fail($"Seed {seed}: {failure}");
            }
            catch (Exception refusal)
            {
                Assert.False(refusal.Message.Contains('\n'), $"Seed {seed}: {refusal.Message}");
            }
        }
    }

    private static byte[] Good(string format) =>
        format switch
        {
            "meshopt.glb" => GltfSample.MeshoptGlb(),
            "zipped.3mf" => Samples.ThreeMf,
            "ifczip" => IfcModel.Zip(("a.ifc", Samples.Ifc)),
            "text.stl" or "binary.stl" or "text.ply" or "binary.ply" or "dae" or "fbx" or "3ds" or "glb" => Samples.Box(format),
            _ => Encoding.UTF8.GetBytes(
                format switch
                {
                    "obj" =>
                        "o a\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 1\n"
                            + "g person\nf 3/1 4//2 5 \\\n 6 1 2\nf -1 -2 -3\n",
                    "3mf" => "<model unit='inch'><object id='1'><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>"
                        + "<vertex x='0' y='1' z='0'/><triangle v1='0' v2='1' v3='2'/></object>"
                        + "<object id='2'><component objectid='1' transform='1 0 0 0 1 0 0 0 1 0 0 0'/>"
                        + "</object><item objectid='2'/></model>",
                    "dxf" => Samples.Dxf,
                    "ifc" => Samples.Ifc,
                    "solids.ifc" => IfcSolidTests.EverySolid(),
                    "gltf" => Samples.Gltf,
                    "urdf" => Samples.Urdf,
                    "world" => SdfTests.Sample,
                    _ => "time,turn,slide\n0,10,1\n1,\"90\",0.5\n",
                }
            ),
        };
}
