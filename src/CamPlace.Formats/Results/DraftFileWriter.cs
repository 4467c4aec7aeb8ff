using System.ComponentModel;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Placing;
using CamPlace.Formats.Documents;

namespace CamPlace.Formats.Results;

/// <summary>Writes cameras with their config but with no score. The file is read as a result is.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class DraftFileWriter
{
    public static string ToJson(Config config, Site site, IEnumerable<Camera> cameras) =>
        RecordWriter.ToJson(
            new
            {
                Document.Format,
                Cameras = cameras.Select(camera => CameraEntry.Of(camera, site.Scene.Axes, site.Models)).ToArray(),
                Config = config,
            }
        );
}
