using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;

namespace CamPlace.Formats.Scenes;

/// <summary>Refuses keys of a part that contradict each other or would have no effect.</summary>
internal static class PartRules
{
    public static void Check(ModelRequest request)
    {
        PartConfig part = request.Config;
        string format = ModelFiles.FormatOf(part.File);
        bool robot = format == ".urdf";
        bool gltf = format is ".gltf" or ".glb";
        bool gazebo = ModelFiles.IsGazebo(part.File);
        bool walks = part.Waypoints is not null;
        bool placed = part.Placements is not null;
        bool moves =
            walks
            || placed
            || part.Frames > 1
            || part.Joints?.Count > 1
            || part.Animation is not null
            || part.JointsFile is not null;

        void Refuse(string key, object? value, bool when, string problem)
        {
            if (value is not null && when)
                throw request.Error(key, problem);
        }

        const string NoRobot = "only a URDF robot has it. Remove the key, or name a .urdf file.";
        Refuse("joints", part.Joints, !robot, NoRobot);
        Refuse("joints_file", part.JointsFile, !robot, NoRobot);
        Refuse("joint_angles", part.JointAngles, !robot, NoRobot);
        Refuse("packages", part.Packages, !robot && !gazebo, "only URDF and Gazebo files have it. Remove the key.");
        bool hasScale = PlanFiles.NeedsScale(format);
        const string NoLayers = "only a DXF has layers. Remove the key.";
        Refuse("plan", part.Plan, format != ".dxf" && !PlanFiles.IsPlan(format), "only a floor plan has it. Remove the key.");
        Refuse("plan.scale", part.Plan?.Scale, !hasScale, "a DXF or a map has its own. Remove the key, or set the part's units.");
        Refuse("plan.page", part.Plan?.Page, format != ".pdf", "only a PDF has pages. Remove the key.");
        Refuse("plan.wall_layers", part.Plan?.WallLayers, format != ".dxf", NoLayers);
        Refuse("plan.layers", part.Plan?.Layers, format != ".dxf", NoLayers);
        Refuse("animation", part.Animation, !gltf, "only glTF animations are played. Export the model as GLB.");
        Refuse("placements", part.Placements, walks, "a part has placements or waypoints, not both. Remove one.");
        Refuse("facing_deg", part.FacingDeg, !walks, "it only concerns a walk. Add waypoints, or use rotate_deg.");
        Refuse("moving", part.Moving, !walks && !placed, "nothing moves these objects. Add placements or waypoints.");
        Refuse(
            "frames",
            part.Frames,
            !walks && !gltf && !gazebo && part.JointsFile is null,
            "there is nothing to take frames of. Add waypoints or a joints_file."
        );
        Refuse(
            "role",
            part.Role,
            moves && part.Role is Role.Static or Role.Transparent,
            "a part that moves is dynamic. Remove the role, or the movement."
        );
    }
}
