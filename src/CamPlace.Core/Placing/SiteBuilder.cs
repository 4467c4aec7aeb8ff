using CamPlace.Core.Buildings;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Objectives;
using CamPlace.Core.Privacy;
using CamPlace.Core.Regions;
using CamPlace.Core.Roaming;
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
        var roaming = RoamingScene.Of(config.Scene, scene, survey, ObjectiveCatalog.PlacesToSearch(config.Objective));
        PrivacyZones? privacy = config.Objective.PrivacyZones is { } zones
            ? new(zones, scene, survey.Map.Surfaces.Tree, survey.Region.Grid.Bounds, threads)
            : null;
        IEnumerable<string> privacyDoubts = privacy?.Doubts(point => survey.Map.At(point) == Space.Solid) ?? [];
        return WithObjective(config.Objective, scene, roaming, survey.Region, rig) with
        {
            Surfaces = survey.Map.Surfaces,
            Privacy = privacy,
            Fixed = rig.Fixed,
            Pinned = rig.Pinned,
            Models = rig.Models,
            Obstruction = position => survey.Obstruction(position, rig.ClearanceM),
            Config = config with
            {
                Region = survey.ResolvedRegion,
                Cameras = rig.Resolved,
                Objective = ObjectiveCatalog.Resolve(config.Objective),
            },
            Assumptions = [.. scene.Assumptions, .. survey.Assumptions, .. rig.Assumptions],
            Doubts = [.. scene.Doubts, .. survey.Doubts, .. privacyDoubts],
        };
    }

    private static Site WithObjective(ObjectiveConfig config, Scene scene, RoamingScene? roaming, Region region, CameraRig rig)
    {
        if (roaming is null)
            return new(scene, region, rig.Groups, ObjectiveCatalog.Create(config, scene, region));
        (IObjective scored, IObjective searched) = ObjectiveCatalog.Create(config, roaming, region);
        return new(roaming.Scene, region, rig.Groups, scored) { Roaming = (roaming, searched) };
    }
}
