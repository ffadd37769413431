from fishrpa.parameters import Project
from fishrpa.publish.contents import plan_book
from fishrpa.publish.execution import Agenda


def test_kernels_work_on_different_species_and_book_level_pages_come_last():
    book = plan_book(Project.bundled(), [])
    page = next(each for each in book.chapters if not each.species)
    one, other = (
        [each for each in book.chapters if each.species and each.species.path == species.path][:2]
        for species in book.species[:2]
    )
    agenda, taken = Agenda([page, *one, *other]), []
    with agenda.take() as slow:
        for _ in range(4):
            with agenda.take() as chapter:
                taken.append(chapter.name)
    assert [slow.name, *taken] == [each.name for each in (one[0], *other, one[1], page)]
