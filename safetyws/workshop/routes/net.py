"""The failure net as a picture to click through."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from safetyws.analysis.fmea.coverage import count_text, coverage_of
from safetyws.model.model import Model
from safetyws.workshop.net_picture import net_picture
from safetyws.workshop.visit import Visit, url

router = APIRouter()


def _hazard_of(model: Model, node: str) -> str:
    if node in model.hazards:
        return node
    hazards = sorted(model.hazards, key=lambda id: (node not in model.net.upstream(id), not model.net.upstream(id)))
    return hazards[0] if hazards else ""


@router.get("/net")
def failure_net(visit: Visit, hazard: str = "", node: str = "") -> HTMLResponse:
    model = visit.assessment.model
    hazard = hazard or _hazard_of(model, node)
    if not hazard:
        return visit.page("net", hazard=None)
    visit.need(hazard, "hazards")
    record = visit.need(node or hazard, "failures", "hazards")

    def href(id: str) -> str:
        return url("/net", hazard=hazard if id in model.net.upstream(hazard) else "", node=id)

    coverage = coverage_of(model, hazard)
    measures = [measure for measure in model.measures.values() if record.id in measure.addresses]
    measure_ids = {measure.id for measure in measures}
    on_paths = {
        key: record.id in model.net.on_paths(*key) for key in {(e.hazard, e.causes) for e in model.events.values()}
    }
    return visit.page(
        "net",
        hazard=model.hazards[hazard],
        node=record,
        picture=net_picture(model, hazard, record.id, href),
        href=href,
        paths=count_text(coverage.paths),
        open_paths=count_text(coverage.open_paths),
        causes=[model.failures[id] for id in model.net.graph.pred[record.id]],
        effects=[model.records[id] for id in model.net.graph.succ[record.id]],
        measures=measures,
        claims=[one for one in visit.assessment.claims.values() if measure_ids.intersection(one.claim.measures)],
        events=[one for one in visit.assessment.events.values() if on_paths[one.event.hazard, one.event.causes]],
    )
