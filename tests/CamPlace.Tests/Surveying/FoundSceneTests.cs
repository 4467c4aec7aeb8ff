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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_interior_of_the_duplex_is_the_rooms_that_its_architect_drew(bool isDeclared)
    {
        string file = Needs.Shared("scenes/as-found/duplex/Duplex_A_20110907.ifc");
        Scene scene = Load(new SceneConfig { Parts = [new() { File = file }] });
        if (!isDeclared)
            scene = new([.. scene.Objects.Select(item => item with { Kind = ObjectKind.Unknown })], scene.Axes);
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

    [Theory]
    [InlineData("cases/terrain-as-room/house.ifc", 72, new[] { 0.0 })]
    [InlineData("cases/piles-as-floor/hall.ifc", 384, new[] { 0.0 })]
    [InlineData("cases/ceiling-as-floor/office.ifc", 480, new[] { 0, 4.2 })]
    [InlineData("cases/low-room-as-solid/cabin.obj", 35.9, new[] { 0.0 })]
    [InlineData("cases/wall-core-in-region/room.obj", 324, new[] { 0.0 })]
    [InlineData("cases/giant-scale-gltf/room.gltf", 70, new[] { 0.0 })]
    [InlineData("scenes/as-found/gazebo-warehouse/worlds/small_warehouse.world", 2640, new[] { 0.0 })]
    public void With_no_config_the_region_has_the_known_volume_and_holds_the_mount(string file, double volume, double[] floors)
    {
        var survey = new Survey(Load(file), new());

        Assert.Equal(volume, survey.Region.Count * survey.Region.Grid.VoxelVolume, 0.05 * volume);
        Assert.Equal(floors, survey.Region.Floors.Value, (a, b) => Math.Abs(a - b) < 0.1);
        IMount mount = survey.Mount(null, 0.05, "mount");
        var random = new Random(1);
        for (int i = 0; i < 200; i++)
            Assert.True(survey.Region.Grid.Bounds.Grow(0.01).Contains(mount.Sample(random)));
        Assert.Empty(survey.Doubts);
    }

    [Fact]
    public void The_office_has_its_two_floors_and_the_volume_of_its_rooms()
    {
        Scene scene = Load("scenes/as-found/office/Office_A_20110811.ifc");
        Region region = new Survey(scene, new()).Region;

        // By the divergence theorem.
        double drawn = scene
            .Objects.Where(item => item.Matches("IfcSpace"))
            .Select(room => room.At(0).Corners.ToArray().Chunk(3))
            .Sum(faces => Math.Abs(faces.Sum(face => ((Vec3)face[0]).Cross(face[1]).Dot(face[2]))) / 6);
        Assert.Equal([0, 4.267], region.Floors.Value, (a, b) => Math.Abs(a - b) < 0.01);
        Assert.InRange(region.Count * region.Grid.VoxelVolume / drawn, 0.93, 1.03);
    }

    [Fact]
    public void Nothing_of_the_hall_on_piles_is_below_ground()
    {
        var survey = new Survey(Load("scenes/as-found/hall-on-piles/ISSUE_021_Mini Project.ifc"), new());

        Assert.Equal(0, survey.Region.Grid.Bounds.Min.Z, 1e-3);
        Assert.InRange(survey.Mount(null, 0.05, "mount").Bounds.Min.Z, 2.29, 3);
    }

    private static Scene Load(string shared) => Load(new SceneConfig { Parts = [new() { File = Needs.Shared(shared) }] });

    private static Scene Load(SceneConfig config) => SceneLoader.Load(config, new(), default).Scene;
}
