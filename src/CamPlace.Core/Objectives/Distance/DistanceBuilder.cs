using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives.Distance;

/// <summary>Turns the config of the distance objective into an objective for each frame.</summary>
internal static class DistanceBuilder
{
    private const string RobotNames = "*robot*";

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

        Separation[] separations = Measure(robot, people, scene.FrameCount, region, margin);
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
            // The least height must not exclude the scene's own person, sitting or lying, or the score would be too high.
            double ownHeight = Box.Enclosing(people.Select(item => item.At(frame).Bounds)).Size.Z;
            return new(separations[frame], config.MinVolumeM3!.Value, Math.Min(config.MinHeightM!.Value, ownHeight), frame)
            {
                Axes = scene.Axes,
                PeopleRoam = people.All(item => item.Roams),
            };
        }
    }

    /// <summary>The frames in which the robot has the same pose share its surroundings.</summary>
    private static Separation[] Measure(SceneObject[] robot, SceneObject[] people, int frameCount, Region region, double margin)
    {
        var sameMeshes = EqualityComparer<Mesh[]>.Create((a, b) => a!.SequenceEqual(b!), meshes => meshes[0].GetHashCode());
        var separations = new Separation[frameCount];
        foreach (IGrouping<Mesh[], int> pose in Enumerable.Range(0, frameCount).GroupBy(frame => At(robot, frame), sameMeshes))
        {
            Mesh whole = Mesh.Join(pose.Key);
            MeshDistance[] gaps = [.. pose.Select(frame => new MeshDistance(At(people, frame), whole.SourceTree))];
            double farthest = Math.Max(gaps.Max(gap => gap.Distance), DistanceObjective.GuideReachM);
            var surroundings = new RobotSurroundings(region, whole, margin, farthest);
            foreach ((int frame, MeshDistance gap) in pose.Zip(gaps))
                separations[frame] = new Separation(surroundings, gap);
        }
        return separations;

        static Mesh[] At(SceneObject[] objects, int frame) => Array.ConvertAll(objects, item => item.At(frame));
    }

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
}
