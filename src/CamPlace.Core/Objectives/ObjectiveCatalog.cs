using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives.Counting;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Objectives;

/// <summary>The objectives by name.</summary>
public static class ObjectiveCatalog
{
    public static IObjective Create(ObjectiveConfig config, Scene scene, Region region)
    {
        if (config.Type != "visual-hull")
            throw new ConfigException("objective.type", $"unknown objective '{config.Type}'. Use visual-hull.");
        var voxels = new VoxelTarget(region);
        IObjective[] frames = [.. Enumerable.Range(0, scene.FrameCount).Select(frame => new VisualHull(region, voxels, frame))];
        return frames is [var only] ? only : new Animated(frames, config.Frames);
    }
}
