using System.Text.Json.Nodes;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Mounts;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;
using CamPlace.Formats.Configs;
using CamPlace.Formats.Scenes;

namespace CamPlace.Tests.Surveying;

/// <summary>Other people's models, from the data set beside the checkout.</summary>
public sealed class FoundSceneTests
{
    [Theory]
    [InlineData("cell")]
    [InlineData("warehouse")]
    public void The_best_known_cameras_are_on_the_mount_exactly(string name)
    {
        Config config = ConfigFile.Read(Needs.Shared($"scenes/{name}/problem.yaml")).Config;
        IMount mount = new Survey(Load(config.Scene), config.Region).Mount(config.Cameras.Mount, 0.05, "mount");

        Assert.All(
            JsonNode.Parse(File.ReadAllText(Needs.Shared($"scenes/{name}/best-known.json")))["cameras"].AsArray(),
            camera =>
            {
                var position = new Vec3(
                    (double)camera["position"][0],
                    (double)camera["position"][1],
                    (double)camera["position"][2]
                );
                Assert.Equal(position, mount.Nearest(position));
            }
        );
    }

    [Fact]
    public void The_interior_of_the_duplex_is_the_rooms_that_its_architect_drew()
    {
        string file = Needs.Shared("scenes/as-found/duplex/Duplex_A_20110907.ifc");
        Needs.Library("libminizip.so.1", "libminizip1");
        Scene scene = Load(new() { Parts = [new() { File = file }] });
        var survey = new Survey(scene, new() { VoxelSizeM = 0.25 });
        Region region = survey.Region;

        // R301 is the air over the roof.
        Mesh[] rooms =
        [
            .. scene.Objects.Where(item => item.Matches("IfcSpace") && item.Name != "R301").Select(item => item.At(0)),
        ];
        bool InRoom(Vec3 point) =>
            rooms.Any(room => room.Bounds.Contains(point) && double.IsFinite(RayCaster.FirstHit(room, point, Vec3.UnitZ)));
        Voxel[] drawn = [.. VoxelMask.Full(region.Grid).Voxels().Where(voxel => InRoom(region.Grid.Centre(voxel)))];
        int common = drawn.Count(voxel => region.Voxels[voxel]);

        // The rooms as drawn include their furniture, and leave out doorways and window recesses.
        TestContext.Current.TestOutputHelper.WriteLine($"{common} voxels of {drawn.Length} drawn and {region.Count} found");
        Assert.InRange((double)common / drawn.Length, 0.9, 1);
        Assert.InRange((double)common / region.Count, 0.95, 1);
        Assert.Equal([0, 3.1], region.Floors.Value, (a, b) => Math.Abs(a - b) < 0.02);

        IMount mount = survey.Mount(null, 0.05, "mount");
        var random = new Random(1);
        Vec3[] positions = [.. Enumerable.Range(0, 500).Select(_ => mount.Sample(random))];
        Assert.InRange(positions.Count(InRoom), 475, 500);
        Assert.InRange(positions.Count(position => position.Z < 3.1), 150, 350);
    }

    private static Scene Load(SceneConfig config) => SceneLoader.Load(config, new(), default).Scene;
}
