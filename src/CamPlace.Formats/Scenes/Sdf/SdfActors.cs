using System.Xml.Linq;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>The figure of an actor, and the poses that its script takes it through. Skeletons are not animated.</summary>
internal static class SdfActors
{
    private const double PersonHeight = 1.75;
    private const double PersonRadius = 0.25;

    // Some worlds give the height of an actor's feet, and others that of its hips above the ground.
    private static readonly Interval HipHeights = new(0.7, 1.4);

    /// <summary>Poses at even times along the waypoints, from the first to the last. None if there are no waypoints.</summary>
    public static Affine[] Poses(XElement actor, int frames)
    {
        // Trajectories follow each other, whether or not each counts its time from zero.
        List<(double Time, Affine Pose)> path = [];
        foreach (XElement trajectory in actor.Elements("script").Elements("trajectory"))
        {
            (double Time, Affine Pose)[] waypoints =
            [
                .. trajectory.Elements("waypoint").Select(each => (each.Number("time", 0), each.Pose())).OrderBy(w => w.Item1),
            ];
            double start = path.LastOrDefault().Time;
            path.AddRange(waypoints.Select(waypoint => (start + waypoint.Time - waypoints[0].Time, waypoint.Pose)));
        }
        if (path.Count < 2)
            return [.. path.Select(waypoint => waypoint.Pose)];

        Affine At(double time)
        {
            int next = path.FindIndex(waypoint => waypoint.Time > time);
            if (next <= 0)
                return path[^1].Pose;
            (double before, Affine pose) = path[next - 1];
            double share = (time - before) / (path[next].Time - before);
            return pose with { Offset = pose.Offset + (path[next].Pose.Offset - pose.Offset) * share };
        }
        return [.. Enumerable.Range(0, frames).Select(frame => At(path[^1].Time * frame / Math.Max(1, frames - 1)))];
    }

    /// <summary>The skin as it was modelled, upright on z = 0, or a figure of a person's size if it is missing.</summary>
    public static Surface Figure(XElement skin, SdfGeometry geometry, Remarks remarks)
    {
        if (geometry.TryMesh(skin, "filename") is not { TriangleCount: > 0 } mesh)
        {
            remarks.Note("actors with no skin are figures 1.75 m tall", skin.Parent.AttributeText("name") ?? "actor");
            Surface capsule = Surface.Join(Primitives.Capsule(PersonRadius, PersonHeight - 2 * PersonRadius));
            return capsule.Transformed(Affine.Translation(new(0, 0, PersonHeight / 2)));
        }

        Affine upright = mesh.Up == UpAxis.Y ? Affine.YUpToZUp : Affine.Identity;
        Surface figure = Surface
            .Join([.. mesh.Shapes.Select(shape => shape.First)])
            .Transformed(Affine.Scaling(skin.Number("scale", 1)) * upright);
        return figure.Transformed(Affine.Translation(new(0, 0, -figure.Bounds.Min.Z)));
    }

    /// <summary>The place and heading of a pose, for a figure that stands on z = 0.</summary>
    public static Affine Standing(Affine pose)
    {
        bool isAtHips = HipHeights.Clamp(pose.Offset.Z) == pose.Offset.Z;
        Affine heading = Affine.Rotation(Vec3.UnitZ, Math.Atan2(pose.X.Y, pose.X.X));
        return heading with { Offset = isAtHips ? pose.Offset with { Z = 0 } : pose.Offset };
    }
}
