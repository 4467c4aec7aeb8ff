using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;

namespace CamPlace.Core.Rigs;

/// <summary>Fills in the keys that a camera's config leaves out.</summary>
internal static class CameraDefaults
{
    private static readonly CamerasConfig Standard = new()
    {
        Count = 6,
        Resolution = [320, 240],
        FovDeg = 70,
        Sensor = Sensor.Silhouette,
        Orientation = Orientation.Landscape,
        PitchDeg = new Interval(-90, 90),
        ClearanceM = 0.05,
    };

    public static CamerasConfig Fill(CamerasConfig config)
    {
        if (config.Models is not { } models)
            return Inherit(config, Standard);

        for (int i = 0; i < models.Count; i++)
        {
            if (models.Count > 1 && models[i].Count is null && (models[i].Price ?? config.Price) is null)
            {
                throw new ConfigException(
                    $"cameras.models[{i}]",
                    "has no count. Add one; 0 is for a model of fixed cameras only. For the cheapest mix, a price is enough."
                );
            }
            if (models.Take(i).Any(other => string.Equals(other.Name, models[i].Name, StringComparison.OrdinalIgnoreCase)))
                throw new ConfigException($"cameras.models[{i}].name", $"'{models[i].Name}' names two models. Rename one.");
        }

        CameraModelConfig[] filled = [.. models.Select(Filled)];
        int total = filled.Sum(model => model.Count ?? 0);
        if (config.Count is { } count && count != total && filled.All(model => model.Count is not null))
        {
            throw new ConfigException(
                "cameras.count",
                $"is {count}, but the models' counts add up to {total}. Set the count of each model instead."
            );
        }
        return config with { Models = filled };

        // One of several models takes no count from the level above.
        CameraModelConfig Filled(CameraModelConfig model)
        {
            CameraModelConfig inherited = Inherit(Inherit(model, config), Standard);
            return models.Count > 1 ? inherited with { Count = model.Count } : inherited;
        }
    }

    private static T Inherit<T>(T own, CameraKeys shared)
        where T : CameraKeys
    {
        // A lens is inherited whole or not at all: a model's focal length replaces a shared field of view.
        CameraKeys lens = Optics.LensKeys(own).Any() ? own : shared;
        bool needsSensor = lens is not { FocalMm: null, ZoomFocalMm: null };
        return own with
        {
            Count = own.Count ?? shared.Count,
            Price = own.Price ?? shared.Price,
            Resolution = own.Resolution ?? shared.Resolution,
            FovDeg = lens.FovDeg,
            VerticalFovDeg = own.VerticalFovDeg ?? lens.VerticalFovDeg,

            // A projection says how to read fov_deg, so a model that gives only its own angle keeps the shared projection.
            Projection = own.Projection ?? (lens.FovDeg is null && lens == own ? null : shared.Projection),
            FocalMm = lens.FocalMm,
            Intrinsics = lens.Intrinsics,
            ZoomFovDeg = lens.ZoomFovDeg,
            ZoomFocalMm = lens.ZoomFocalMm,
            SensorMm = own.SensorMm ?? (needsSensor ? shared.SensorMm : null),
            SimulatedWidth = own.SimulatedWidth ?? shared.SimulatedWidth,
            Sensor = own.Sensor ?? shared.Sensor,
            Range = own.Range ?? shared.Range,
            Orientation = own.Orientation ?? shared.Orientation,
            YawDeg = own.YawDeg ?? shared.YawDeg,
            PitchDeg = own.PitchDeg ?? shared.PitchDeg,
            YawStepDeg = own.YawStepDeg ?? shared.YawStepDeg,
            PitchStepDeg = own.PitchStepDeg ?? shared.PitchStepDeg,
            ClearanceM = own.ClearanceM ?? shared.ClearanceM,
            SizeM = own.SizeM ?? shared.SizeM,
            Mount = own.Mount ?? shared.Mount,
        };
    }
}
