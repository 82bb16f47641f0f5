from tests.checkout import Checkout


def test_a_copy_of_the_wheel_spares_the_download(tmp_path):
    checkout = Checkout.fresh(tmp_path)
    (checkout / "my copy.whl").touch()
    jobs = checkout.plan("operation", "paper", config=["operation={wheel: my copy.whl}"])
    assert "download_orders" not in jobs
    assert len(jobs["replay"]) == 9
    assert len(jobs["routine"]) == len(jobs["crowd"]) == 4
    assert jobs["operation_report"] == {"reports/operation.md"}
