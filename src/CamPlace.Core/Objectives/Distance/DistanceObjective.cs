using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Imaging;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Objectives.Hull;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Optimization;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>
/// The lower bound that the visual hull gives on the distance between robot and person, over the true one, in one frame;
/// after the idea of Hänel et al. (2012).
/// </summary>
internal sealed class DistanceObjective(RobotSurroundings space, PersonSize leastSize, SceneAxes axes, int frame)
    : IObjective
{
    private const string RobotNames = "*robot*";

    /// <summary>The shares of the bricks near the robot, from the nearest, that each part of the guide scores.</summary>
    private static readonly double[] GuideShares = [1 / 16.0, 1 / 4.0, 1];

    public string Name => "distance";

    // One piece of the hull decides the score, so most moves do not change it. The guide rewards carving the space between
    // robot and person, which leads to later gains, and weights the space near the robot most.
    public Guide Guide { get; } =
        new(
            new MeanObjective([
                .. GuideShares.Select(share => new VisualHull(space.Innermost((int)(share * space.Near.Length)), frame)),
            ]),
            BreaksTies: true
        );

    private RobotSurroundings Space => space;

    private bool NeedsNoCamera => Hull([]).Nearest == space.Person;

    public static ObjectiveConfig Resolve(ObjectiveConfig config) =>
        config with
        {
            Robot = config.Robot ?? [RobotNames],
            RobotMarginM = config.RobotMarginM ?? 0.2,
            MinVolumeM3 = config.MinVolumeM3 ?? 0.03,
            MinHeightM = config.MinHeightM ?? 0.8,
        };

    public static Func<int, IObjective> Prepare(ObjectiveConfig config, Scene scene, Region region)
    {
        (SceneObject[] robot, SceneObject[] people) = Identify(config, scene);
        double margin = config.RobotMarginM!.Value;
        double diagonal = region.Grid.VoxelSize.Length;
        if (margin < diagonal)
        {
            throw new ConfigException(
                "objective.robot_margin_m",
                $"{margin} m is less than a voxel's diagonal, "
                    + $"{diagonal:0.###} m, so the robot's own hull would pass for a person. Raise it, or use smaller voxels."
            );
        }

        DistanceObjective[] frames = [.. Enumerable.Range(0, scene.FrameCount).Select(InFrame)];
        if (frames.All(frame => frame.Space.Estimate(frame.Space.Person) == 0))
        {
            throw new ConfigException(
                "objective.robot_margin_m",
                "the person is never more than "
                    + $"{frames.Max(frame => frame.Space.TrueDistance):0.###} m from the robot, "
                        + "so no cameras can tell them apart "
                    + $"with a margin of {margin} m. Move the person, or lower the margin."
            );
        }
        if (frames.All(frame => frame.NeedsNoCamera) || frames.Any(frame => frame.Space.Unknown.Samples.Count == 0))
        {
            throw new ConfigException(
                "region",
                "has no room for anyone between the robot and the person, so there is nothing "
                    + "to measure. Widen it, or lower objective.min_volume_m3 and min_height_m."
            );
        }
        return frame => frames[frame];

        DistanceObjective InFrame(int frame)
        {
            Mesh bodies = Mesh.Join(people.Select(item => item.At(frame)));
            var space = new RobotSurroundings(region, Mesh.Join(robot.Select(item => item.At(frame))), bodies, margin);

            // The least height must not exclude the scene's own person, sitting or lying, or the score would be too high.
            double height = Math.Min(config.MinHeightM!.Value, bodies.Bounds.Size.Z);
            double voxels = Math.Min(Math.Ceiling(config.MinVolumeM3!.Value / region.Grid.VoxelVolume), int.MaxValue);
            return new(space, new((int)voxels, (int)Math.Round(height / region.Grid.VoxelSize.Z)), scene.Axes, frame);
        }
    }

    public IView Observe(IFootage footage) =>
        space.Unknown.Observe(SilhouetteDilation.Dilate(footage, frame, space.Grid.VoxelSize));

    public double Fuse(IReadOnlyList<IView> views) => space.Score(Hull(views).Nearest);

    public IPartialFusion Given(IReadOnlyList<IView> others) => Hull(others);

    public IReadOnlyList<Figure> Figures(IReadOnlyList<IView> views, IReadOnlyList<Camera> cameras)
    {
        PersonVoxel nearest = Hull(views).Nearest;
        double estimate = space.Estimate(nearest);
        double shortfall = space.TrueDistance - estimate;
        Vec3 place = axes.ToScene(space.Grid.Centre(nearest.Voxel));
        return
        [
            new("true_distance_m", "True distance", space.TrueDistance, "m"),
            new("estimated_distance_m", "Estimated distance", estimate, "m"),
            new("mean_shortfall_m", "Mean shortfall", shortfall, "m"),
            new("worst_shortfall_m", $"Worst shortfall, from the hull at {place}", shortfall, "m")
            {
                TakesMaxOverFrames = true,
            },
        ];
    }

    public VoxelMask Unobserved(IReadOnlyList<IView> views) => Hull(views).Uncarved.ToMask(space.Grid);

    private static (SceneObject[] Robot, SceneObject[] People) Identify(ObjectiveConfig config, Scene scene)
    {
        SceneObject[] robot = [.. scene.Find(config.Robot!, "objective.robot").Where(item => item.Role != Role.Ignored)];
        if (robot.Length == 0)
            throw new ConfigException("objective.robot", "matches only ignored objects. Name the robot's.");

        SceneObject[] people = config.Person is { } patterns
            ? [.. scene.Find(patterns, "objective.person")]
            : [.. scene.Objects.Where(item => item.Role == Role.Dynamic).Except(robot)];
        if (people.Length == 0)
        {
            throw new ConfigException(
                "objective.person",
                "the scene has no dynamic object but the robot. Add a person with role: dynamic."
            );
        }
        if (people.Intersect(robot).FirstOrDefault() is { } both)
        {
            throw new ConfigException(
                "objective.person",
                $"'{both.Name}' is also part of the robot. Narrow one of the patterns."
            );
        }
        if (Array.Find(people, item => item.Role != Role.Dynamic) is { } notDynamic)
        {
            throw new ConfigException(
                "objective.person",
                $"'{notDynamic.Name}' is not dynamic, so it shows in no hull. Add it to scene.dynamic."
            );
        }
        return (robot, people);
    }

    private PersonHull Hull(IReadOnlyList<IView> views) =>
        new(space, new KCoverage(space.Unknown, views).Uncovered, leastSize);
}
