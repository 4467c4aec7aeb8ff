using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Objectives.Distance;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Support.Shapes;

namespace CamPlace.Tests.Objectives;

public class DistanceTests
{
    private static readonly ObjectiveConfig Distance = new() { Type = "distance", RobotMarginM = 0.25 };
    private static readonly Region Cell = RegionOf(new(-2, -2, -1), new(2, 2, 1), 70, 66, 37);
    private static readonly Box Arm = new(new(-0.8, -0.2, -0.3), new(-0.5, 0.2, 0.3));
    private static readonly SceneObject Robot = new("robot", Role.Dynamic, [Cuboid(Arm.Min, Arm.Max)]);

    /// <summary>Distant cameras on the axes, whose hull of a box is nearly the box.</summary>
    private static readonly Camera[] OnAxes =
    [
        .. new Vec3[] { new(0, 30, 0), new(0, 0, 30), new(30, 0, 0) }.Select(position =>
            ObjectiveFixture.Aimed(position, default, Model(400, 400, 12))
        ),
    ];

    [Fact]
    public void The_gap_between_crossed_edges_is_found_far_from_any_corner()
    {
        Mesh below = Quad(new(-5, 0, 0), new(7, 0, 0), new(7, 0, -1), new(-5, 0, -1));
        Mesh above = Quad(new(0.3, -4, 0.25), new(0.3, 9, 0.25), new(0.3, 9, 2), new(0.3, -4, 2));

        Assert.InRange(new MeshDistance([above], new([below])).Distance, 0.25, 0.2501);
    }

    [Fact]
    public void Good_cameras_fall_short_by_little_more_than_a_voxel_and_a_pixel()
    {
        var fixture = new ObjectiveFixture(Distance, SceneOf(Robot, Dynamic(PersonAt(0.5), PersonAt(1.1))), Cell);
        Dictionary<string, double> figures = fixture.Figures(OnAxes);

        Assert.Equal(1.3, figures["true_distance_m"], 1e-4);
        Assert.InRange(figures["mean_shortfall_m"], 0.03, figures["worst_shortfall_m"]);
        Assert.InRange(figures["worst_shortfall_m"], 0.03, 0.13);
    }

    [Fact]
    public void One_camera_cannot_tell_the_robots_shadow_from_a_person() =>
        Assert.Equal(0, new ObjectiveFixture(Distance, SceneOf(Robot, Dynamic(PersonAt(0.5))), Cell).Score(OnAxes[0]));

    [Theory]
    [InlineData(Sensor.Silhouette)]
    [InlineData(Sensor.Depth)]
    public void No_voxel_that_a_person_touches_is_carved(Sensor sensor)
    {
        var random = new Random(2);
        var body = new Box(new(0.52, -0.13, -0.7), new(0.71, 0.09, 0.7));
        var fixture = new ObjectiveFixture(Distance, SceneOf(Robot, Dynamic(Cuboid(body.Min, body.Max))), Cell);
        Camera[] cameras =
        [
            .. Enumerable
                .Range(0, 40)
                .Select(_ => ObjectiveFixture.Aimed(Around(random), body.Centre, Model(80, 60, 70, sensor))),
        ];
        VoxelMask hull = fixture.Objective.Unobserved(fixture.Views(cameras));
        var touching = new Box(body.Min - Cell.Grid.VoxelSize / 2, body.Max + Cell.Grid.VoxelSize / 2);

        Assert.InRange(hull.Count(), 1, Cell.Count / 20);
        Assert.All(Cell.Voxels.Voxels().Where(voxel => touching.Contains(Cell.Grid.Centre(voxel))), voxel =>
            Assert.True(hull[voxel])
        );
    }

    [Fact]
    public void A_finger_thinner_than_a_pixel_never_lets_the_estimate_exceed_the_truth()
    {
        Mesh pointing = Mesh.Join([PersonAt(1), Cuboid(new(0.2, 0.001, 0.001), new(1, 0.002, 0.002))]);

        Assert.InRange(
            new ObjectiveFixture(Distance, SceneOf(Robot, Dynamic(pointing)), Cell).Figures(OnAxes)["estimated_distance_m"],
            0.6,
            0.7
        );
    }

    [Theory]
    [InlineData(0, 0, 0.2)]
    [InlineData(1, 7, 0.3)]
    [InlineData(25, 1, 0.33)]
    [InlineData(25, 18, 0.32)]
    [InlineData(400, 2, 0.3)]
    public void The_search_finds_what_labelling_every_piece_of_a_random_hull_does(int voxels, int layers, double filled)
    {
        var gap = new MeshDistance([PersonAt(1.5)], new([Robot.Frames[0]]));
        var space = new Separation(new RobotSurroundings(Cell, Robot.Frames[0], margin: 0.25, gap.Distance), gap);
        var random = new Random(voxels);
        var hull = new VoxelMask(Cell.Grid);
        foreach (Voxel voxel in space.Unknown.Region.Voxels.Voxels())
            hull[voxel] = DistanceToArm(voxel) > 0.31 && random.NextDouble() < filled * Math.Min(1.1, 0.4 + DistanceToArm(voxel));
        double expected = Pieces(hull)
            .Where(piece => piece.Count >= voxels && piece.DistinctBy(voxel => voxel.Z).Count() >= layers)
            .SelectMany(piece => piece)
            .Min(DistanceToArm);

        double found = new PersonHull(space, BrickTable.Of(hull.Words), new(voxels, layers)).Nearest.Bound;

        Assert.True(found < space.Person.Bound);
        Assert.Equal(expected - Cell.Grid.VoxelSize.Length / 2, found, 1e-6);
    }

    [Fact]
    public void The_inside_of_a_large_robot_is_no_person()
    {
        SceneObject press = new("robot", Role.Dynamic, [Cuboid(new(-1.8, -0.7, -0.7), new(-0.4, 0.7, 0.7))]);

        Assert.InRange(new ObjectiveFixture(Distance, SceneOf(press, Dynamic(PersonAt(0.6))), Cell).Score(OnAxes), 0.85, 1);
    }

    private static Mesh PersonAt(double x) => Cuboid(new(x, -0.2, -0.3), new(x + 0.3, 0.2, 0.3));

    private static Vec3 Around(Random random) => new Box(new(-1, -1, -1), new(1, 1, 1)).Sample(random).Normalized() * 4;

    private static double DistanceToArm(Voxel voxel) => Arm.Clamp(Cell.Grid.Centre(voxel)).DistanceTo(Cell.Grid.Centre(voxel));

    private static IEnumerable<List<Voxel>> Pieces(VoxelMask mask)
    {
        HashSet<Voxel> left = [.. mask.Voxels()];
        foreach (Voxel first in mask.Voxels().Where(left.Remove))
        {
            List<Voxel> piece = [first];
            for (int i = 0; i < piece.Count; i++)
            {
                (int x, int y, int z) = piece[i];
                Voxel[] neighbours =
                [
                    new(x - 1, y, z),
                    new(x + 1, y, z),
                    new(x, y - 1, z),
                    new(x, y + 1, z),
                    new(x, y, z - 1),
                    new(x, y, z + 1),
                ];
                piece.AddRange(neighbours.Where(left.Remove));
            }
            yield return piece;
        }
    }
}
