using CamPlace.Core.Calibrating;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Pages;

/// <summary>Whether a board links the cameras, and what each pair of them shares.</summary>
internal sealed class CalibrationSection(ReportData report, Calibration calibration)
{
    /// <summary>Every pair of twelve cameras.</summary>
    private const int MaxRows = 66;

    public Html Markup() =>
        $"""
            <section id="calibration"><h2>Can it be calibrated?</h2>
            {Verdict()}
            {(calibration.Pairs.Count > 0 ? Table() : Html.None)}
            </section>
            """;

    private Html Verdict()
    {
        if (calibration.IsLinked)
            return $"<p><b>Yes:</b> {calibration.BoardText} links all cameras into one chain.</p>";
        return $"""
            <p><b>No:</b> {calibration.BoardText} leaves these groups apart.</p>
            <ul>{calibration.Groups.Select(group => Html.Of($"<li>{string.Join(", ", group)}</li>"))}</ul>
            <p>{calibration.Remedy ?? ""}</p>
            """;
    }

    private Html Table()
    {
        HashSet<CameraPair> listed = [.. calibration.Pairs.OrderByDescending(pair => pair.SharedM3).Take(MaxRows)];
        string omitted =
            calibration.Pairs.Count > MaxRows
                ? $"These are the {MaxRows} pairs that share the most; result.json has all {calibration.Pairs.Count}."
                : "A pair that is not listed shares nothing.";
        return $"""
            <div class="scrolls"><table>
            <thead><tr><th class="text">Cameras</th><th>Shared volume</th><th>Room for the board</th><th class="text">Link</th>
              <th class="text">Hold the board at ({report.Formatter.Unit})</th></tr></thead>
            <tbody>{calibration.Pairs.Where(listed.Contains).Select(Row)}</tbody>
            </table></div>
            <p class="note">There is room for the board where both cameras see all of it, within
              {calibration.Board.MaxViewAngleDeg:0.#}° of its normal. Turn it halfway between the two. {omitted}</p>
            """;
    }

    private Html Row(CameraPair pair)
    {
        string link = pair.Link switch
        {
            BoardLink.Linked => "yes",
            BoardLink.OppositeFaces => "no: they see opposite faces",
            _ => "no: too little room",
        };
        string place = pair.BoardPose is { } pose ? string.Join(", ", report.Formatter.Coordinates(pose.Position, 0.1)) : "";
        return $"""
            <tr><th class="text">{pair.First} and {pair.Second}</th><td>{UnitFormatter.Volume(pair.SharedM3)}</td>
              <td>{UnitFormatter.Volume(pair.BoardM3)}</td><td class="text">{link}</td><td class="text">{place}</td></tr>
            """;
    }
}
