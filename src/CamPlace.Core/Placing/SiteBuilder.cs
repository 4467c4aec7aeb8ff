using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Scenes;
using CamPlace.Core.Surveying;

namespace CamPlace.Core.Placing;

/// <summary>Turns a config and its scene into a site.</summary>
public static class SiteBuilder
{
    /// <exception cref="ConfigException">The config does not fit the scene, or contradicts itself.</exception>
    public static Site Build(Config config, Scene scene, int threads = 1)
    {
        var survey = new Survey(scene, config.Region, threads);
        CameraRig rig = CameraRig.Build(config.Cameras, scene.Axes, survey.Mount);
        return new(scene, survey.Region, rig.Groups, ObjectiveCatalog.Create(config.Objective, scene, survey.Region))
        {
            Fixed = rig.Fixed,
            Models = rig.Models,
            Obstruction = position => survey.Obstruction(position, rig.ClearanceM),
            Config = config with
            {
                Region = survey.ResolvedRegion,
                Cameras = rig.Resolved,
                Objective = ObjectiveCatalog.Resolve(config.Objective),
            },
            Assumptions = [.. scene.Assumptions, .. survey.Assumptions, .. rig.Assumptions],
        };
    }
}
